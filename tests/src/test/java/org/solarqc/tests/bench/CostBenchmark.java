package org.solarqc.tests.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The processor time that screening takes for a reading: with more stations, with more history, and late. */
class CostBenchmark {
    private static final int DAY = 1440;

    @TempDir
    Path folder;

    @Test
    void historyAndLateness() throws Exception {
        try (var site = new Screening(100)) {
            site.cost(1, 2 * DAY);
            Figures.report("cost: 100 stations, day 3: %.0f µs", site.cost(2 * DAY + 1, 3 * DAY));
            site.cost(4 * DAY + 1, 5 * DAY);
            Figures.report("cost: 100 stations, day 4 after day 5: %.0f µs", site.cost(3 * DAY + 1, 4 * DAY));
            site.cost(5 * DAY + 1, 10 * DAY);
            Figures.report(
                    "cost: 100 stations, day 11, as old days are dropped: %.0f µs", site.cost(10 * DAY + 1, 11 * DAY));
            site.cost(11 * DAY + 1, 14 * DAY);
            Figures.report("cost: 100 stations, day 15: %.0f µs", site.cost(14 * DAY + 1, 15 * DAY));
        }
    }

    @Test
    void tenThousandStations() throws Exception {
        try (var site = new Screening(10_000)) {
            site.cost(1, 70);
            Figures.report("cost: 10,000 stations, an hour: %.0f µs", site.cost(71, 130));
        }
    }

    private final class Screening implements AutoCloseable {
        private final Network network;
        private final Program broker;
        private final Program service;

        Screening(int stations) throws IOException {
            network = new Network(stations);
            broker = Program.service(folder, "broker", network.withEmbeddedKafka(), "", "--only", "ingest");
            service = Program.service(folder, "qc", network.withThatKafka(), "-Xmx2g", "--only", "qc");
        }

        /** In microseconds a reading. */
        double cost(int first, int last) {
            double before = service.processorSeconds();
            long readings = network.send(first, last);
            service.waitUntil(() -> network.done(Network.SCREENING) == network.sent());
            service.awaitRest();
            return 1e6 * (service.processorSeconds() - before) / readings;
        }

        @Override
        public void close() {
            service.close();
            network.close();
            broker.close();
        }
    }
}
