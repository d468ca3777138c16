package org.solarqc.tests.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.solarqc.testing.Needs;

/** {@code solarqc check --out} as a whole process, beside pvlib with pvanalytics if they are on {@code PYTHONPATH}. */
class FilesBenchmark {
    private static final int RUNS = 3;
    private static final List<String> SITE = List.of("12.7535", "107.8761", "290");

    @TempDir
    Path folder;

    private record Cost(double seconds, double processorSeconds, double mebibytes) {}

    @Test
    void aDayAYearAndTenYears() throws Exception {
        List<String> lines = unpack(Needs.shared("data/stations/vietnam-2017.csv.gz"));
        Path day = Files.write(folder.resolve("day.csv"), lines.subList(0, 1441));
        Path year = Files.write(folder.resolve("year.csv"), lines);
        boolean withPeer = System.getenv("PYTHONPATH") != null;
        check(day, 1440);

        var days = new ArrayList<Cost>();
        var years = new ArrayList<Cost>();
        var peers = new ArrayList<Cost>();
        for (int run = 0; run < RUNS; run++) {
            days.add(check(day, 1440));
            years.add(check(year, lines.size() - 1));
            if (withPeer) {
                peers.add(cost(List.of(
                        Needs.shared("tools/peer-job"), year, SITE.get(0), SITE.get(1), SITE.get(2), "peer.csv")));
            }
        }
        report("one day", days);
        Cost ours = report("13 months", years);
        if (withPeer) {
            Figures.report(
                    "files: %.2f times as fast as the peer",
                    report("13 months, peer", peers).seconds() / ours.seconds());
        }
        Cost tenfold = report("ten times that", List.of(check(tenfold(lines), 10L * (lines.size() - 1))));
        Figures.report("files: ten times the data takes %.1f times as long", tenfold.seconds() / ours.seconds());
    }

    private static List<String> unpack(Path file) throws IOException {
        try (var in = new GZIPInputStream(Files.newInputStream(file))) {
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        }
    }

    /** The copies are four years apart, where the sun is the same. */
    private Path tenfold(List<String> lines) throws IOException {
        Path file = folder.resolve("tenfold.csv");
        try (var out = Files.newBufferedWriter(file)) {
            out.write(lines.get(0) + "\n");
            for (int yearsBack = 36; yearsBack >= 0; yearsBack -= 4) {
                for (String row : lines.subList(1, lines.size())) {
                    out.write(Integer.parseInt(row, 0, 4, 10) - yearsBack + row.substring(4) + "\n");
                }
            }
        }
        return file;
    }

    private Cost check(Path file, long rows) throws Exception {
        Cost cost = cost(List.of(
                Program.solarqc(),
                "check",
                file,
                "--lat",
                SITE.get(0),
                "--lon",
                SITE.get(1),
                "--elevation",
                SITE.get(2),
                "--out",
                "flagged.csv"));
        try (Stream<String> written = Files.lines(folder.resolve("flagged.csv"))) {
            assertThat(written.count()).isEqualTo(rows + 1);
        }
        Files.delete(folder.resolve("flagged.csv"));
        return cost;
    }

    private Cost cost(List<Object> command) throws Exception {
        var timed = new ArrayList<Object>(List.of(Needs.program("time"), "-o", "cost.txt", "-f", "%U %S %M"));
        timed.addAll(command);
        try (var process = new Program(folder, Map.of(), timed)) {
            double seconds = process.awaitSuccess();
            double[] told = Stream.of(
                            Files.readString(folder.resolve("cost.txt")).strip().split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return new Cost(seconds, told[0] + told[1], told[2] / 1024);
        }
    }

    private static Cost report(String what, List<Cost> runs) throws IOException {
        List<Cost> sorted =
                runs.stream().sorted(Comparator.comparing(Cost::seconds)).toList();
        Cost median = sorted.get(sorted.size() / 2);
        Figures.report(
                "files: %s: %.2f s (%.2f to %.2f), %.1f s of processor, %.0f MiB",
                what,
                median.seconds(),
                sorted.get(0).seconds(),
                sorted.get(sorted.size() - 1).seconds(),
                median.processorSeconds(),
                median.mebibytes());
        return median;
    }
}
