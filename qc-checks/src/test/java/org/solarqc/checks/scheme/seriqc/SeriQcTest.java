package org.solarqc.checks.scheme.seriqc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.solarqc.model.Channel.DHI;
import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.GHI;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.solarqc.checks.Schemes;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.api.Scheme;
import org.solarqc.checks.sun.SunPath;
import org.solarqc.model.SchemeCode;
import org.solarqc.model.Site;
import org.solarqc.model.Station;
import org.solarqc.model.Values;
import org.solarqc.testing.Needs;

/** Against NREL's published flags and curves, and those of an independent implementation. */
class SeriQcTest {
    private static final Station GOLDEN = Station.of("golden", new Site(39.74, -105.18, 1829));

    /** The air with which the reference flags were made. */
    private static final Optics SEA_LEVEL_AIR = new Optics(1361.1, 1013.25, 12);

    private static String text(String file) {
        try {
            return Files.readString(Needs.shared("data/seriqc/" + file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Map<String, String>> rows(String file) {
        List<String[]> lines =
                text(file).lines().map(line -> line.split(",", -1)).toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
                .toList();
    }

    private static List<SchemeCode> judge(Scheme scheme, String local, double... components) {
        long time = LocalDateTime.parse(local).toEpochSecond(ZoneOffset.ofHours(-7));
        return scheme.judge(
                new Observation(time, Values.of(List.of(GHI, DNI, DHI), components), Map.of(), SunPath.of(GOLDEN)));
    }

    @ParameterizedTest
    @CsvSource({
        "published_cases.csv, 45",
        "derived_srrl_2019-11-12.csv, 602",
        "derived_srrl_2019-11-12_faults.csv, 602",
        "derived_rmis_2019-02_5min.csv, 1440"
    })
    void everyRowGetsTheReferenceFlags(String file, int count) {
        var files = new HashMap<String, BoundaryFile>();
        assertThat(rows(file)).hasSize(count).allSatisfy(row -> {
            Scheme scheme = new SeriQc(GOLDEN.withStep(Duration.ofMinutes(Long.parseLong(row.get("interval_min")))))
                    .with(files.computeIfAbsent(
                            row.get("site"), site -> BoundaryFile.parse(site, text("s_" + site + ".qc0"))))
                    .with(SEA_LEVEL_AIR);
            double[] values = Stream.of("ghi", "dni", "dhi")
                    .map(row::get)
                    .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                    .toArray();

            assertThat(judge(scheme, row.get("end_local_standard"), values))
                    .extracting(SchemeCode::code)
                    .containsExactly(row.get("flag_ghi"), row.get("flag_dni"), row.get("flag_dhi"));
        });
    }

    @Test
    void theEnvelopeGivesThePublishedFlags() {
        var envelope = new Envelope(Shape.L4, 8, Shape.R1, 14, 96, 90);

        assertThat(rows("published_envelope_cases.csv")).hasSize(13).allSatisfy(row -> {
            Envelope.Miss miss =
                    envelope.test(Integer.parseInt(row.get("kt_percent")), Integer.parseInt(row.get("kn_percent")));
            assertThat(miss.ktFlag() + " " + miss.knFlag())
                    .isEqualTo(row.get("flag_kt_side") + " " + row.get("flag_kn_side"));
        });
    }

    @Test
    void theCoefficientsRebuildNrelsTable() {
        assertThat(rows("seri_boundary_curves.csv")).hasSize(100).allSatisfy(row -> {
            for (Shape shape : Shape.values()) {
                assertThat(shape.kt(Integer.parseInt(row.get("kn_percent")), 1))
                        .isCloseTo(Double.parseDouble(row.get(shape.name())), within(0.101));
            }
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            3; green; passed the three-component test
            9; green; the components agree, but lie 0.06 or more outside the boundaries
            21; green; too high by the two-component test, by 0.05
            22; yellow; too low by the three-component test, by 0.06
            41; yellow; too high by the two-component test, by 0.10
            42; red; too low by the three-component test, by 0.11
            92; red; too low by the two-component test, by 0.23 or more
            95; red; impossible: Kn is above Kt by 0.10 or more
            7; red; below the minimum
            6; ; estimated
            99; black; missing""")
    void aFlagHasAColourAndAMeaning(int flag, String colour, String meaning) {
        assertThat(SeriFlag.colour(flag)).isEqualTo(colour);
        assertThat(SeriFlag.meaning(flag)).isEqualTo(meaning);
    }

    /** The published cases again: closure, Kn above Kt and the minima stay, and what needs boundaries passes. */
    @ParameterizedTest
    @CsvSource({
        "200, 400, 94, 46 47 47",
        "100, 400, 96, 95 95 1",
        "9, NaN, NaN, 7 99 99",
        "417, 105, 371.368, 3 3 3",
        "200, 400, NaN, 1 1 99"
    })
    void withoutBoundariesItRunsWhatItCan(double ghi, double dni, double dhi, String flags) {
        Scheme scheme = Schemes.named("seriqc", GOLDEN.withStep(Duration.ofHours(1)));

        assertThat(judge(scheme, "2000-01-01T12:30", ghi, dni, dhi))
                .extracting(SchemeCode::code)
                .containsExactly(flags.split(" "));
        assertThat(scheme.caveats(List.of(GHI))).singleElement().asString().startsWith("Without boundaries");
    }

    @Test
    void undefinedBoundariesLeaveTheDayUntested() {
        Scheme scheme = Schemes.seriQc(GOLDEN.withStep(Duration.ofHours(1)), text("s_BMS.qc0"));

        assertThat(judge(scheme, "2000-04-01T12:00", 400, Double.NaN, 100))
                .extracting(SchemeCode::code)
                .containsOnly("0");
        assertThat(scheme.caveats(List.of(GHI))).singleElement().asString().contains("undefined for Apr, May");
    }

    @Test
    void aFileIsWrittenAsNrelWritesIt() {
        String original = text("s_NRELSR.qc0");

        assertThat(BoundaryFile.parse("", original).text().lines().filter(line -> line.matches("[A-Z]{3}: .*")))
                .hasSize(12)
                .allMatch(original::contains);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FEB: 86-99/92/90/88; 4-09 | FEB: 86-99/92/90; 4-09 | s.qc0:11: a month needs 26 whole numbers, not 25
            FEB: 86-99/92/90/88; 4-09 | FEB: 86-99/92/90/88; 8-09 | s.qc0:11: a left shape must be from 0 to 6, not 8
            FEB: | JAN: | s.qc0:11: JAN is already given on line 10
            DEC: | DEZ: | it has no line 'DEC:'
            39.7400 | 39,74 | s.qc0:2: the latitude must be a number""")
    void aBrokenFileIsRefusedWithItsLine(String right, String wrong, String message) {
        String broken = text("s_NRELSR.qc0").replace(right, wrong);

        assertThatThrownBy(() -> BoundaryFile.parse("s.qc0", broken)).hasMessageContaining(message);
    }

    @Test
    void theSuccessorsFileIsNamedForWhatItIs() {
        String successor = text("s_PAY.qa0");

        assertThatThrownBy(() -> BoundaryFile.parse("s", successor)).hasMessageContaining("this is a .qa0 file");
    }
}
