package org.solarqc.app;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.solarqc.ingest.file.DateOrder;
import org.solarqc.ingest.file.Survey;
import org.solarqc.model.Channel;
import org.solarqc.model.feed.Binding;
import org.solarqc.model.feed.Stamp;
import org.solarqc.model.feed.StationFeed;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files that {@code check} and {@code replay} read, and how to understand them. */
final class FileOptions {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "One station's files, in any order; .gz too.")
    private List<Path> files;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description =
                    "The logger's clock, such as +01:00 or America/Denver. Not needed if the stamps have an offset.")
    private @Nullable ZoneId zone;

    @Option(
            names = "--stamp",
            paramLabel = "start|end",
            description = "Which end of its interval a stamp marks (default: end).")
    private @Nullable Stamp stamp;

    @Option(
            names = "--map",
            paramLabel = "CHANNEL=COLUMN",
            description =
                    "Takes a channel from this column, such as ghi=SlrW_Avg. Add :UNIT to say its unit. Repeatable.")
    private List<String> maps = List.of();

    @Option(
            names = "--dates",
            paramLabel = "dmy|mdy|ymd",
            description = "How to read dates like 01/02/03, where the file does not show it.")
    private @Nullable DateOrder dates;

    List<Path> files() {
        return files;
    }

    Survey survey(Map<Channel, Binding> configured) {
        return Survey.of(files, configured, MapOption.parse(maps), dates);
    }

    /** The options come first, then the configuration, then the files' headers. */
    StationFeed feed(StationFeed configured, Survey survey) {
        ZoneId clock = zone != null ? zone : configured.zone();
        return new StationFeed(
                configured.station(),
                clock != null ? clock : survey.zone().orElse(null),
                stamp != null ? stamp : configured.stamp(),
                configured.bindings());
    }
}
