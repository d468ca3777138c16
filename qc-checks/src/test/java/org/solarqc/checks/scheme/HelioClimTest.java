package org.solarqc.checks.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.solarqc.model.Channel.GHI;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.solarqc.checks.Schemes;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.api.Stretch;
import org.solarqc.checks.sun.SunPath;
import org.solarqc.model.Period;
import org.solarqc.model.Site;
import org.solarqc.model.Station;
import org.solarqc.model.Values;

class HelioClimTest {
    private static Station at(double latitude) {
        return Station.of("test", new Site(latitude, 0, 0)).withStep(Duration.ofHours(1));
    }

    @ParameterizedTest
    @CsvSource({
        "5000, 10000, 8000, 60, V",
        "NaN, 10000, 8000, 60, 1",
        "10001, 10000, 8000, 60, 10",
        "8801, 10000, 8000, 60, 11",
        "8799, 10000, 8000, 60, V",
        "299, 10000, 8000, 60, 12",
        "0, 10000, 8000, 60, 12",
        "59, 50, 30, 1.5, V",
        "61, 50, 30, 1.5, 21",
        "1, 50, 30, 1.5, V",
        "0.7, 50, 30, 1.5, 22",
        "27, 2, 1, 0.2, V",
        "28, 2, 1, 0.2, 23",
        "0, 0, 0, -10, V",
        "-1, 0, 0, -10, 24"
    })
    void aSumGetsThePapersCode(double sum, double extraterrestrial, double clear, double noon, String code) {
        assertThat(HelioClim.judge(sum, new Insolation(extraterrestrial, clear, noon))
                        .published()
                        .code())
                .isEqualTo(code);
    }

    /** By the closed form 24/π·E0·(cos φ cos δ sin ω + ω sin φ sin δ), with δ = ±23.44° and E0 = 1322.5 or 1413.7. */
    @ParameterizedTest
    @CsvSource({
        "0, 2024-06-20, 9270, 66.56",
        "80, 2024-06-20, 12434, 33.44",
        "-80, 2024-12-21, 13292, 33.44",
        "80, 2024-12-21, 0, -13.44"
    })
    void theDaysExtraterrestrialSumHoldsUpToThePoles(double latitude, LocalDate date, double sum, double noon) {
        Insolation day = new HelioClim(at(latitude), 1).on(date);

        assertThat(day.extraterrestrial()).isCloseTo(sum, within(10.0));
        assertThat(day.highestSun()).isCloseTo(noon, within(0.05));
    }

    private static String judge(double latitude, Period.Kind kind, double... hours) {
        Station station = at(latitude);
        SunPath path = SunPath.of(station);
        long start = Instant.parse("2024-12-21T00:00:00Z").getEpochSecond();
        List<Observation> readings = IntStream.range(0, hours.length)
                .mapToObj(i ->
                        new Observation(start + 3600L * (i + 1), Values.of(List.of(GHI), hours[i]), Map.of(), path))
                .toList();
        long end = start + (kind == Period.Kind.DAY ? 86_400 : 3600);
        return Schemes.named("helioclim", station)
                .judge(new Stretch(kind, start, end, station, path, readings, List.of()))
                .get(0)
                .code();
    }

    @ParameterizedTest
    @CsvSource({"40, -2, V", "40, -20, 24", "40, 30, 23", "80, -2, 24", "40, NaN, 1"})
    void anHourOfNightMayHoldOnlyAnOffset(double latitude, double ghi, String code) {
        assertThat(judge(latitude, Period.Kind.HOUR, ghi)).isEqualTo(code);
    }

    @Test
    void aDayThatLacksItsAfternoonHasNoValueButADarkOneIsTooLow() {
        assertThat(judge(40, Period.Kind.DAY, new double[12])).isEqualTo("1");
        assertThat(judge(40, Period.Kind.DAY, new double[20])).isEqualTo("12");
    }
}
