package org.solarqc.checks.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.solarqc.model.Channel.DHI;
import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.GHI;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.sun.Sun;
import org.solarqc.model.SchemeCode;
import org.solarqc.model.Site;
import org.solarqc.model.Station;
import org.solarqc.model.Values;

class CwetTest {
    private static final Station STATION = Station.of("test", new Site(26, 73, 200));

    /** At a zenith of 60°, BSRN's rare limits are 764, 1140 and 476 W/m², and Rayleigh's is 44. */
    private static List<SchemeCode> judge(double ghi, double dni, double dhi) {
        return new Cwet(STATION)
                .judge(new Observation(
                        0, Values.of(List.of(GHI, DNI, DHI), ghi, dni, dhi), Map.of(), time -> Sun.at(60, 180, 1367)));
    }

    @ParameterizedTest
    @CsvSource({
        "480, 760, 100, 1 1 1",
        "NaN, 760, 100, 0 1 1",
        "100, -3, 100, 1 2 1",
        "800, NaN, NaN, 3|4 0 0",
        "600, 760, 220, 4 1 1",
        "400, 760, 100, 5 5 5",
        "200, 0, 215, 6 1 6",
        "410, 760, 30, 1 1 4|7",
        "460, 0, 460, 1 8 8",
        "300, 0, 460, 5|6 5|8 5|6|8"
    })
    void eachTestGivesItsFlag(double ghi, double dni, double dhi, String flags) {
        assertThat(judge(ghi, dni, dhi)).extracting(SchemeCode::code).containsExactly(flags.split(" "));
    }

    @ParameterizedTest
    @CsvSource({"300, 0, 460, shading disc is missing", "430, 0, 460, tracker not working", "100, 0, 200, birds"})
    void causesComeFromTheFlagsOfTheWholeReading(double ghi, double dni, double dhi, String cause) {
        assertThat(judge(ghi, dni, dhi).get(0).meaning()).contains(cause);
    }
}
