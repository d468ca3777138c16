package org.solarqc.model.feed;

import java.util.List;
import org.solarqc.model.config.Section;

/** One value of {@code type} under {@code sources} in the configuration. */
public interface SourceType {
    String name();

    /** The keys that this type takes beside {@code type} and {@code name}. */
    List<String> keys();

    /** Checks the section and builds the source, opening no port and writing no file until it is started. */
    Source configure(Section section, SourceContext context);
}
