package org.solarqc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    private static final String ROWS = """
            time,ghi,temp_air
            2025-06-01T12:00:00Z,900,20
            2025-06-01T12:01:00Z,2500,25
            2025-06-01T12:02:00Z,,25.1
            """;

    @TempDir
    Path folder;

    private Cli check(String content, Object... more) throws IOException {
        Path file = Files.writeString(folder.resolve("in.csv"), content);
        return Cli.run(Stream.concat(
                        Stream.of("check", file, "--lat=37.091", "--lon", "-2.358", "--elevation", 500),
                        Stream.of(more))
                .toArray());
    }

    private List<Map<String, String>> flagged(String content, Object... more) throws IOException {
        check(
                        content,
                        Stream.concat(Stream.of("--out", folder.resolve("out.csv")), Stream.of(more))
                                .toArray())
                .succeeds();
        return Cli.rows(folder.resolve("out.csv"));
    }

    @Test
    void aPrivateOutputStaysPrivateWhenItIsReplaced() throws IOException {
        Path out = Files.createFile(folder.resolve("out.csv"));
        Files.setPosixFilePermissions(out, PosixFilePermissions.fromString("rw-------"));

        assertThat(flagged(ROWS)).hasSize(3);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(out)))
                .isEqualTo("rw-------");
    }

    @Test
    void eachReadingGetsARowWithQualityAndFlags() throws IOException {
        List<Map<String, String>> rows = flagged(ROWS);

        assertThat(rows)
                .extracting(
                        row -> row.get("ghi"),
                        row -> row.get("ghi_quality"),
                        row -> row.get("temp_air_flags"),
                        row -> row.get("use"))
                .containsExactly(
                        tuple("900", "good", "", "calibration"),
                        tuple("2500", "bad", "rate", "none"),
                        tuple("", "missing", "", "none"));
        assertThat(rows.get(1).get("ghi_flags").split("\\|")).contains("bsrn-possible", "bsrn-rare", "step");
    }

    @Test
    void rowsOutOfOrderOrRepeatedGiveTheSameFile() throws IOException {
        List<String> lines = ROWS.lines().toList();
        String jumbled = IntStream.of(0, 2, 1, 3, 1).mapToObj(lines::get).collect(Collectors.joining("\n", "", "\n"));

        assertThat(flagged(jumbled, "--step", "1m")).isEqualTo(flagged(ROWS));
    }

    @Test
    void skippedRowsAreCountedAndTheFirstIsNamed() throws IOException {
        assertThat(check(ROWS + "noon,1,2\n9999-01-01T00:00:00Z,1,2\n").succeeds())
                .contains("3 readings", "Skipped 2 rows; the first: ", "in.csv:5");
    }

    @Test
    void aColumnCanBeMappedWithItsUnit() throws IOException {
        assertThat(flagged(
                                "time,a,b\n2025-06-01 13:00,0.9,95.3\n",
                                "--zone",
                                "+01:00",
                                "--map",
                                "ghi=a:kW/m2,pressure=b:kPa")
                        .get(0))
                .containsAllEntriesOf(Map.of("time", "2025-06-01T12:00:00Z", "ghi", "900", "pressure", "953"));
    }

    @Test
    void aConfiguredStationAlsoReadsFilesWhoseColumnsAreChannels() throws IOException {
        Path config = Files.writeString(
                folder.resolve("q.yaml"),
                "stations: [{id: psa, latitude: 37, longitude: -2, elevation: 500, channels: {ghi: GHI_Avg}}]");
        Path file = Files.writeString(folder.resolve("in.csv"), ROWS);

        assertThat(Cli.run("check", file, "--config", config).succeeds())
                .contains("no file has the column 'GHI_Avg'")
                .containsPattern("bsrn-possible +ghi 1");
        for (String command : List.of("check", "fit")) {
            assertThat(Cli.run(command, file, "--config", config, "--out", config)
                            .fails())
                    .contains("named twice");
        }
        assertThat(Cli.run("check", file, "--config", config, "--station", "pas")
                        .fails())
                .contains("Did you mean 'psa'?");
    }

    @Test
    void mistakesAreExplainedAndDestroyNothing() throws IOException {
        Path older = Files.writeString(folder.resolve("out.csv"), "older");

        assertThat(check(ROWS, "--out", folder.resolve("in.csv")).fails()).contains("named twice");
        assertThat(check(ROWS.replace("Z", ""), "--out", older).fails()).contains("--zone");
        assertThat(check(ROWS, "--out", folder.resolve("no/out.csv")).fails()).contains("cannot write");
        assertThat(Cli.run("check", folder.resolve("in.csv")).fails()).contains("--lat");
        assertThat(older).hasContent("older");
        assertThat(folder.toFile().list()).containsOnly("in.csv", "out.csv");
    }
}
