package org.solarqc.console;

import org.solarqc.model.config.Entry;
import org.solarqc.model.config.Section;

/** The {@code http} section. */
public record HttpSettings(String host, int port) {
    public static final HttpSettings STANDARD = new HttpSettings("127.0.0.1", 8080);

    public static HttpSettings read(Entry http) {
        Section section = http.section("host", "port");
        return new HttpSettings(
                section.find("host").map(Entry::text).orElse(STANDARD.host),
                section.find("port").map(entry -> entry.integer(0, 65_535)).orElse(STANDARD.port));
    }
}
