package org.solarqc.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.solarqc.model.Channel.BATTERY_VOLTAGE;
import static org.solarqc.model.Channel.DHI;
import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.GHI;
import static org.solarqc.model.Channel.PRECIPITATION;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.solarqc.model.Channel;
import org.solarqc.model.Reading;
import org.solarqc.model.Site;
import org.solarqc.model.feed.Stamp;
import org.solarqc.testing.Needs;

class RealFilesTest {
    private static Path file(String name) {
        return Needs.shared("data/files/" + name);
    }

    @Test
    void everyToa5AndCsvFileHasTheRowsOfItsManifest() throws IOException {
        List<String[]> entries = Files.readAllLines(file("manifest.tsv")).stream()
                .map(line -> line.split("\t", -1))
                .filter(cells -> cells[6].matches("(TOA5|Wilmers|MIDC).*"))
                .toList();
        assertThat(entries).hasSizeGreaterThan(20);
        for (String[] cells : entries) {
            var stamps = new ArrayList<String>();
            try (Table table = Table.open(file(cells[0]), DateOrder.DMY)) {
                for (Row row = table.next(); row != null; row = table.next()) {
                    stamps.add(((Row.Data) row).stamp().local().toString());
                }
            }
            assertThat(stamps).as(cells[0]).hasSize(Integer.parseInt(cells[15]));
            if (!cells[14].isEmpty()) {
                assertThat(List.of(stamps.get(0), stamps.get(stamps.size() - 1)))
                        .as(cells[0])
                        .containsExactly(iso(cells[13]), iso(cells[14]));
            }
        }
    }

    private static String iso(String time) {
        return LocalDateTime.parse(time.replace(' ', 'T')).toString();
    }

    @Test
    void twoSavesOfOneTableAgree() {
        Outcome resaved = Outcome.of(file("toa5/pecos__MET_2015_11_11.dat"));
        Outcome utf16 = Outcome.of(file("toa5/pecos__MET_2015_11_11_utf16.dat.gz"));
        List<Channel> channels = utf16.readings().get(0).values().channels();

        assertThat(channels).hasSize(11).contains(GHI, DNI, DHI, PRECIPITATION, BATTERY_VOLTAGE);
        assertThat(resaved.times()).hasSize(1351).isEqualTo(utf16.times());
        // The spreadsheet kept three digits of numbers with an exponent.
        for (Channel channel : channels) {
            assertThat(series(resaved.readings(), channel))
                    .containsExactly(series(utf16.readings(), channel), within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "toa5/ManualDownload__CR3000_FCRmet_20191121.dat.gz, -05:00, virginia-met-2019, battery_voltage",
        "toa5/csv2bufr__Namitambo_TableHour.csv.gz, +02:00, namitambo-2021, battery_voltage",
        "networks/000097_2018-09-01_stat.csv.gz, , vietnam-2017, battery_voltage_2"
    })
    void aRawFileEqualsItsCleanedCopy(String raw, String zone, String station, String battery) {
        Survey survey = Survey.of(List.of(file(raw)), Map.of(), null);
        Outcome read = Outcome.of(survey, Outcome.feed(survey.stationStep(), zone, Stamp.END));
        Set<Instant> times = read.readings().stream().map(Reading::time).collect(Collectors.toSet());
        List<Reading> clean = Outcome.of(Needs.shared("data/stations/" + station + ".csv.gz")).readings().stream()
                .filter(reading -> times.contains(reading.time()))
                .toList();

        // The cleaned copies keep six significant digits.
        for (Channel channel : clean.get(0).values().channels()) {
            Channel own =
                    channel.equals(BATTERY_VOLTAGE) ? Channel.named(battery).orElseThrow() : channel;
            assertThat(series(read.readings(), own))
                    .as(channel.name())
                    .containsExactly(series(clean, channel), within(0.005));
        }
    }

    private static double[] series(List<Reading> readings, Channel channel) {
        return readings.stream()
                .mapToDouble(reading -> reading.values().get(channel))
                .toArray();
    }

    @Test
    void headersGiveTheSite() {
        assertThat(Survey.of(List.of(file("toa5/ELEN3017_Proje__21_June_2014.dat.txt")), Map.of(), null)
                        .site())
                .contains(new Site(-32.48547, 24.58582, 660));
    }
}
