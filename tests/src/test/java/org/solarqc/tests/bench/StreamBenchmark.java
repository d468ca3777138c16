package org.solarqc.tests.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A day of 1,000 stations waits in a topic. A pass-through topology drains it, and then screening does. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class StreamBenchmark {
    private static final int STATIONS = 1000;
    private static final int MINUTES = Integer.getInteger("bench.minutes", 1440);

    @TempDir
    Path folder;

    @Test
    void screeningBesideAPassThrough() throws Exception {
        try (var network = new Network(STATIONS);
                var broker = Program.service(folder, "broker", network.withEmbeddedKafka(), "", "--only", "ingest")) {
            network.send(1, MINUTES);
            network.createTopic(PassThrough.NAME);
            double ceiling;
            try (var copier = new Program(
                    folder,
                    Map.of(),
                    List.of(
                            Path.of(System.getProperty("java.home"), "bin", "java"),
                            "-Xmx1g",
                            "-cp",
                            System.getProperty("java.class.path"),
                            PassThrough.class.getName(),
                            network.bootstrap()))) {
                ceiling = rate(PassThrough.NAME, network, copier, broker);
            }
            try (var service = Program.service(folder, "qc", network.withThatKafka(), "", "--only", "qc")) {
                Figures.report(
                        "stream: %.1f %% of the pass-through",
                        100 * rate(Network.SCREENING, network, service, broker) / ceiling);
            }
        }
    }

    /** Over the second half, when the code has been compiled. */
    private static double rate(String group, Network network, Program process, Program broker) throws Exception {
        process.waitUntil(() -> network.done(group) >= network.sent() / 2);
        long records = network.sent() - network.done(group);
        long start = System.nanoTime();
        double own = process.processorSeconds();
        double brokers = broker.processorSeconds();
        process.waitUntil(() -> network.done(group) == network.sent());
        double rate = records / ((System.nanoTime() - start) / 1e9);
        Figures.report(
                "stream: %s: %,.0f records a second; %.1f µs of processor each, and %.1f in the broker",
                group,
                rate,
                1e6 * (process.processorSeconds() - own) / records,
                1e6 * (broker.processorSeconds() - brokers) / records);
        return rate;
    }
}
