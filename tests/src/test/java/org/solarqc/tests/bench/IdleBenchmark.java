package org.solarqc.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The whole service for ten stations that report once a real minute. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class IdleBenchmark {
    private static final int SETTLING_MINUTES = Integer.getInteger("bench.minutes", 2);
    private static final int MINUTES = 3;

    @TempDir
    Path folder;

    @Test
    void tenStations() throws Exception {
        try (var network = new Network(10);
                var service = Program.service(folder, "idle", network.withEmbeddedKafka(), "")) {
            int past = (int) network.send(1, 1440) / 10;
            Instant start = Instant.now();
            double processor = 0;
            for (int minute = 1; minute <= SETTLING_MINUTES + MINUTES; minute++) {
                network.send(past + minute, past + minute);
                Instant next = start.plusSeconds(60L * minute);
                service.waitUntil(() -> Instant.now().isAfter(next));
                if (minute == SETTLING_MINUTES) {
                    processor = service.processorSeconds();
                }
            }
            Figures.report(
                    "idle: %.1f %% of a core, %.0f MiB resident at most",
                    100 * (service.processorSeconds() - processor) / (60 * MINUTES), service.peakMebibytes());
            assertThat(network.done(Network.SCREENING)).isEqualTo(network.sent());
        }
    }
}
