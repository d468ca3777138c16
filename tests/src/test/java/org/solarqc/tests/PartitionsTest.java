package org.solarqc.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.solarqc.testing.Needs;

/** Readings that a stranger's producer spreads over the partitions. */
class PartitionsTest {
    @TempDir
    Path folder;

    private final int port = Needs.freePort();

    /** Keys "a" and "d" hash to different partitions, and the dim station's day ends before its neighbour's. */
    @Test
    void neighboursAreComparedAcrossPartitions() throws Exception {
        Files.writeString(folder.resolve("q.yaml"), """
                kafka: {port: %d}
                http: {port: 0}
                stations:
                  - {id: a, latitude: 37.0, longitude: 0, elevation: 0, step: 1h}
                  - {id: d, latitude: 37.1, longitude: 0, elevation: 0, step: 1h}
                """.formatted(port));
        try (Solarqc service = Solarqc.serve(folder, "run", "--config", "q.yaml");
                var producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", "127.0.0.1:" + port),
                        new StringSerializer(),
                        new StringSerializer());
                var periods = new PlainConsumer(port, "solarqc.periods")) {
            var partitions = new HashSet<Integer>();
            for (String station : List.of("a", "d")) {
                for (int hour = 1; hour <= 24; hour++) {
                    double ghi = (station.equals("a") ? 300 : 900) * Math.max(0, Math.sin((hour - 6) * Math.PI / 13));
                    Instant time = Instant.parse("2025-04-14T00:00:00Z").plus(Duration.ofHours(hour));
                    String reading = "{\"station\":\"%s\",\"time\":\"%s\",\"values\":{\"ghi\":%s}}"
                            .formatted(station, time, ghi);
                    partitions.add(producer.send(new ProducerRecord<>("solarqc.readings", station, reading))
                            .get()
                            .partition());
                }
            }
            var flagged = new HashSet<String>();

            periods.readUntil(
                    json -> {
                        if (json.path("flags").findValuesAsText("check").contains("spatial")) {
                            flagged.add(json.path("station").asText() + " "
                                    + json.path("kind").asText());
                        }
                    },
                    () -> flagged.size() == 2);

            assertThat(partitions).hasSize(2);
            assertThat(flagged).containsOnly("a day", "d day");
            assertThat(service.err()).isEmpty();
        }
    }

    /** The broker is another process here, so this also covers {@code kafka.bootstrap} and {@code --only}. */
    @Test
    void aStationsReadingsMeetWhateverPartitionTheyWereWrittenTo() throws Exception {
        String station =
                "stations: [{id: psa, latitude: 37.091, longitude: -2.358, elevation: 500}]\nhttp: {port: 0}\n";
        Files.writeString(folder.resolve("broker.yaml"), station + "kafka: {port: " + port + "}");
        Files.writeString(
                folder.resolve("qc.yaml"),
                station + "kafka: {bootstrap: '127.0.0.1:" + port
                        + "', prefix: other, client.dns.lookup: use_all_dns_ips}");
        try (Solarqc broker = Solarqc.serve(folder, "run", "--config", "broker.yaml", "--only", "console");
                Solarqc qc = Solarqc.serve(folder, "run", "--config", "qc.yaml", "--data-dir", "qc", "--only", "qc");
                var producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", "127.0.0.1:" + port),
                        new StringSerializer(),
                        new StringSerializer());
                var flagged = new PlainConsumer(port, "other.flagged")) {
            for (int minute = 0; minute < 4; minute++) {
                String reading =
                        "{\"schema\":1,\"station\":\"psa\",\"time\":\"2025-06-01T10:0%d:00Z\",\"values\":{\"temp_air\":%d}}"
                                .formatted(minute, 10 * minute);
                producer.send(new ProducerRecord<>("other.readings", minute, null, reading))
                        .get();
            }

            List<JsonNode> records = flagged.readUntil(read ->
                    read.stream().filter(json -> !json.path("flags").isEmpty()).count() == 3);

            assertThat(records)
                    .flatMap(json -> json.path("flags").findValuesAsText("check"))
                    .containsOnly("rate");
            assertThat(qc.get("/healthz").statusCode()).isEqualTo(200);
            assertThat(broker.getJson("/api/stations").at("/0/last").isNull()).isTrue();
        }
    }
}
