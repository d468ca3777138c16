package org.solarqc.tests.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The size of a run, chosen with {@code -Dfaults=short}, {@code long} or {@code patient}.
 *
 * @param timeout what the timeouts of Kafka's clients are cut to; zero leaves them as they are
 * @param outage longer than any of them
 * @param kills of ingest, qc, alerting, the console and the broker
 */
record Plan(int stations, int minutes, Duration timeout, Duration outage, List<Integer> kills, int mosquittoRestarts) {
    static final Plan SHORT =
            new Plan(10, 900, Duration.ofSeconds(6), Duration.ofSeconds(10), List.of(2, 1, 1, 1, 0), 1);

    /** A little more than the late horizon. */
    static final Plan LONG =
            new Plan(100, 10_200, Duration.ofSeconds(20), Duration.ofSeconds(30), List.of(55, 20, 8, 7, 10), 3);

    /** The longest of the standard timeouts is five minutes. */
    static final Plan PATIENT = new Plan(10, 3000, Duration.ZERO, Duration.ofMinutes(6), List.of(1, 1, 0, 0, 1), 1);

    static Plan chosen() {
        String name = System.getProperty("faults", "short");
        return switch (name) {
            case "short" -> SHORT;
            case "long" -> LONG;
            case "patient" -> PATIENT;
            default -> throw new IllegalArgumentException("-Dfaults is short, long or patient, not " + name);
        };
    }

    List<Fault> faults(Random chance) {
        var faults = new ArrayList<>(List.of(Fault.PAUSE_QC, Fault.STOP_KAFKA, Fault.POISON));
        for (int victim = 0; victim < kills.size(); victim++) {
            faults.addAll(Collections.nCopies(kills.get(victim), Fault.values()[victim]));
        }
        faults.addAll(Collections.nCopies(mosquittoRestarts, Fault.RESTART_MOSQUITTO));
        Collections.shuffle(faults, chance);
        return faults;
    }

    /** Kafka's client properties, for use inside YAML's braces after another key. */
    String clientProperties() {
        if (timeout.isZero()) {
            return "";
        }
        long millis = timeout.toMillis();
        return Stream.of(
                        "session.timeout.ms",
                        "producer.transaction.timeout.ms",
                        "delivery.timeout.ms",
                        "default.api.timeout.ms",
                        "max.block.ms",
                        "max.poll.interval.ms",
                        "task.timeout.ms")
                .map(key -> ", " + key + ": " + millis)
                .collect(
                        Collectors.joining("", ", heartbeat.interval.ms: 1000, request.timeout.ms: " + millis / 2, ""));
    }
}
