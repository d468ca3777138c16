package org.solarqc.ingest.serial.lines;

import java.util.List;
import org.solarqc.model.config.Section;
import org.solarqc.model.feed.Source;
import org.solarqc.model.feed.SourceContext;
import org.solarqc.model.feed.SourceType;

/** Sources of {@code type: lines}. */
public final class LinesType implements SourceType {
    static final String NAME = "lines";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> keys() {
        return Device.KEYS;
    }

    @Override
    public Source configure(Section section, SourceContext context) {
        return new LinesSource(Device.read(section, context), context);
    }
}
