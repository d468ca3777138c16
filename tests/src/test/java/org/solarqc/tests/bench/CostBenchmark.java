package org.solarqc.tests.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The processor time that screening takes for a reading: with more stations, with more history, and late. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class CostBenchmark {
    private static final int DAY = 1440;

    @TempDir
    Path folder;

    @Test
    void historyAndLateness() throws Exception {
        try (var site = new Screening(100)) {
            site.days(1, 2);
            Figures.report("cost: 100 stations, days 3 to 5: %.0f µs", site.days(3, 5));
            site.days(9, 9);
            Figures.report("cost: 100 stations, days 6 to 8 after day 9: %.0f µs", site.days(6, 8));
            site.days(10, 10);
            Figures.report("cost: 100 stations, days 11 to 13, as old days are dropped: %.0f µs", site.days(11, 13));
            site.days(14, 17);
            Figures.report("cost: 100 stations, days 18 to 20: %.0f µs", site.days(18, 20));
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

        double days(int first, int last) {
            return cost((first - 1) * DAY + 1, last * DAY);
        }

        /** Of the minutes from the first to the last, in microseconds a reading. */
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
