package org.solarqc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.solarqc.testing.Needs;

class RawFilesTest {
    /** A wrong zone or longitude would put light into the night, and darkness into the day. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            toa5/pecos__MET_2015_11_11.dat            | 1351  | --lat;35.05;--lon;-106.53;--elevation;1657;--zone;-07:00
            toa5/ELEN3017_Proje__21_June_2014.dat.txt | 1440  | --zone;+02:00
            networks/surfrad-slv16001.dat.gz          | 1440  |
            networks/tbl17005.dat.gz                  | 1440  |
            networks/midc_raw_20181018.txt            | 1440  | --lat;32.23;--lon;-110.955;--map;ghi=Global Horiz (platform)
            networks/qiq0124_lr0100.dat.gz            | 44640 | --lat;47.796;--lon;124.485
            networks/000097_2018-09-01_stat.csv.gz    | 1440  |
            """)
    void aRawFileIsLightByDayAndDarkByNight(String name, int readings, String options, @TempDir Path folder)
            throws IOException {
        Path out = folder.resolve("out.csv");
        Stream<Object> command = Stream.of("check", Needs.shared("data/files/" + name), "--out", out);
        Cli.run(Stream.concat(command, Stream.ofNullable(options).flatMap(all -> Stream.of(all.split(";"))))
                        .toArray())
                .succeeds();

        List<Map<String, String>> rows = Cli.rows(out);
        assertThat(rows).hasSize(readings);
        assertThat(ghi(rows, zenith -> zenith > 94).max().orElseThrow()).isLessThan(10);
        assertThat(ghi(rows, zenith -> zenith < 85).min().orElseThrow()).isGreaterThan(3);
    }

    private static DoubleStream ghi(List<Map<String, String>> rows, DoublePredicate zenith) {
        return rows.stream()
                .filter(row -> !row.get("ghi").isEmpty() && zenith.test(Double.parseDouble(row.get("zenith"))))
                .mapToDouble(row -> Double.parseDouble(row.get("ghi")));
    }
}
