package org.solarqc.tests.bench;

import java.util.ArrayList;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import org.solarqc.testing.Mosquitto;
import org.junit.jupiter.params.ParameterizedTest;
import java.nio.file.Path;
import org.solarqc.tests.PlainConsumer;
import org.solarqc.model.Reading;
import org.solarqc.model.json.ReadingJson;
import org.junit.jupiter.api.io.TempDir;
import static org.awaitility.Awaitility.await;

import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.params.provider.ValueSource;

/** From a publish to Mosquitto until a {@code read_committed} consumer has the flags, when 1,000 stations report at once. */
class LatencyBenchmark {
    private static final int STATIONS = 1000;
    private static final int WARM_MINUTES = 90;

    /** A whole hour, so that one of the minutes also sums it. */
    private static final int MINUTES = 60;

    @TempDir
    Path folder;

    /** 20 is Mosquitto's own default. */
    @ParameterizedTest
    @ValueSource(ints = {20, 1000})
    void withSoManyMessagesInFlight(int window) throws Exception {
        try (var network = new Network(STATIONS);
                var mosquitto = Mosquitto.start(folder, "max_inflight_messages " + window);
                var service = Program.service(folder, "latency",
                        network.withEmbeddedKafka() + "sources: [{type: mqtt, broker: '" + mosquitto.address() + "', topics: 'readings/#'}]\n", "");
                var consumer = new PlainConsumer(network.bootstrap(), "solarqc.flagged");
                var loggers = new MqttAsyncClient("tcp://127.0.0.1:" + mosquitto.port(), "loggers", new MemoryPersistence())) {
            var options = new MqttConnectOptions();
            options.setMaxInflight(2 * STATIONS);
            loggers.connect(options).waitForCompletion();
            service.waitUntil(() -> service.get("/api/sources").contains("\"connected\""));
            var latencies = new ArrayList<Double>();
            for (int minute = 1; minute <= WARM_MINUTES + MINUTES; minute++) {
                List<Double> millis = burst(network.minute(minute), loggers, consumer);
                if (minute > WARM_MINUTES) {
                    latencies.addAll(millis);
                }
            }
            loggers.disconnect().waitForCompletion();
            Figures.report("latency: %,d in flight: median %.0f ms, p99 %.0f ms, at worst %.0f ms", window,
                    Figures.quantile(latencies, 0.5), Figures.quantile(latencies, 0.99), Figures.quantile(latencies, 1));
        }
    }

    /** Each is timed from the first publish, as they are all due at the same moment. */
    private static List<Double> burst(List<Reading> readings, MqttAsyncClient loggers, PlainConsumer consumer) throws Exception {
        List<byte[]> messages = readings.stream().map(ReadingJson::write).toList();
        String stamp = "\"time\":\"" + readings.get(0).time() + "\"";
        long start = System.nanoTime();
        for (byte[] message : messages) {
            loggers.publish("readings/minute", message, 1, false);
        }
        var millis = new HashMap<String, Double>();
        await().atMost(Duration.ofMinutes(2)).pollInSameThread().pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(1)).until(() -> {
            consumer.poll((station, json) -> {
                if (json.contains(stamp)) {
                    millis.putIfAbsent(station, (System.nanoTime() - start) / 1e6);
                }
            });
            return millis.size() == readings.size();
        });
        return List.copyOf(millis.values());
    }
}
