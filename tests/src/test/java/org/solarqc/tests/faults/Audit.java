package org.solarqc.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.solarqc.app.Cli;
import org.solarqc.tests.PlainConsumer;

/** Gives the verifier its evidence: the inputs, the topics as a new consumer finds them, and {@code check}'s files. */
final class Audit {
    private Audit() {}

    static Verifier of(Site site) throws IOException {
        var verifier = new Verifier();
        try (var flagged = new PlainConsumer(site.port, "solarqc.flagged");
                var readings = new PlainConsumer(site.port, "solarqc.readings")) {
            // The Modbus sensor never pauses, so its readings are those that Kafka has, up to the last one flagged.
            var sensorTimes = new TreeSet<>(Set.of(""));
            flagged.readToEnd((station, record) -> {
                verifier.published(record);
                if (station.equals(Stations.MODBUS)) {
                    sensorTimes.add(timeOf(record));
                }
            });
            readings.readToEnd((station, record) -> {
                if (Stations.MODBUS.equals(station) && timeOf(record).compareTo(sensorTimes.last()) <= 0) {
                    verifier.acknowledged(record);
                }
            });
        }
        Path config = Files.writeString(site.folder.resolve("check.yaml"), site.stations.stationsYaml());
        for (int station = 0; station < site.stations.count(); station++) {
            List<Input> inputs = site.stations.inputs(station);
            inputs.forEach(
                    input -> verifier.acknowledged(input.station(), input.time().toString(), input.number()));
            verifier.compare(Input.station(station), check(config, inputs));
        }
        return verifier;
    }

    /** Fails unless the promises were kept, on data that put them to the test. */
    static void assertNothingAmiss(Site site) throws IOException {
        Verifier verifier = of(site);
        Verifier.Findings findings = verifier.findings();
        site.log(findings + ": " + verifier);
        assertThat(findings).as("%s", verifier).isEqualTo(Verifier.Findings.NONE);
        assertThat(verifier.compared()).isEqualTo(site.stations.acknowledged());
        assertThat(verifier.withFlags()).isPositive().isLessThan(verifier.compared());
        assertThat(verifier.revised()).isPositive();
    }

    private static String timeOf(String record) {
        return record.replaceFirst(".*?\"time\":\"([^\"]+)\".*", "$1");
    }

    private static List<String> check(Path config, List<Input> inputs) throws IOException {
        Path in = config.resolveSibling("check-in.csv");
        Path out = config.resolveSibling("check-out.csv");
        Files.writeString(in, inputs.stream().map(Input::csv).collect(Collectors.joining("", Input.CSV_HEADER, "")));
        Cli.run("check", in, "--config", config, "--station", inputs.get(0).station(), "--out", out)
                .succeeds();
        return Files.readAllLines(out);
    }
}
