package org.solarqc.ingest.serial.pakbus;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.solarqc.model.config.Entry;
import org.solarqc.model.config.Section;
import org.solarqc.model.feed.SourceContext;
import org.solarqc.model.feed.StationFeed;

/** One item of {@code loggers}: a logger, and those of its tables that feed a station. */
record LoggerSettings(Node node, StationFeed feed, List<String> tables) {
    static final List<String> KEYS =
            Stream.concat(Stream.of("station", "tables"), Node.KEYS.stream()).toList();

    static LoggerSettings read(Entry item, SourceContext context) {
        Section section = item.section().only(KEYS);
        StationFeed feed = context.station(section.require("station"));
        if (feed.zone() == null) {
            throw section.require("station")
                    .error("a logger's clock has no zone; give station " + feed.station()
                            + " its 'zone', such as \"+01:00\". 'solarqc probe' shows the clock");
        }
        var seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        var listed = new ArrayList<String>();
        for (Entry table : section.require("tables").list()) {
            if (!table.text().matches("[\\w$]{1,64}") || !seen.add(table.text())) {
                throw table.error("'" + table.text() + "' is not a table's name, or is listed twice");
            }
            listed.add(table.text());
        }
        if (listed.isEmpty()) {
            throw section.require("tables").error("'tables' is empty; 'solarqc probe' lists those of the logger");
        }
        return new LoggerSettings(Node.read(section), feed, listed);
    }

    /** One of its tables, as messages name it. */
    String title(String table) {
        return "table " + table + " of " + node;
    }
}
