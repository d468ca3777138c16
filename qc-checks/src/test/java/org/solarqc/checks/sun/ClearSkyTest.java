package org.solarqc.checks.sun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClearSkyTest {
    /** From pvlib 0.15.2, with Geuder's settings and E0 = 1367. */
    @ParameterizedTest
    @CsvSource({
        "1013.25, 0, 1131.08, 87.40, 1218.48",
        "1013.25, 30, 1110.49, 82.81, 1044.52",
        "1013.25, 60, 1013.10, 67.09, 573.64",
        "1013.25, 75, 855.93, 49.28, 270.81",
        "1013.25, 85, 565.96, 20.05, 69.37",
        "1013.25, 89, 515.04, 1.29, 10.28",
        "812, 0, 1149.21, 80.32, 1229.53",
        "812, 60, 1040.81, 61.63, 582.04",
        "812, 85, 593.71, 19.31, 71.06",
        "812, 89, 410.15, 1.61, 8.77"
    })
    void birdAgreesWithPvlib(double pressure, double zenith, double dni, double dhi, double ghi) {
        assertClose(Bird.CLEAREST.at(Sun.at(zenith, 180, 1367), pressure), dni, dhi, ghi);
    }

    /** From an independent calculation of the published equations, with E0 = 1367. */
    @ParameterizedTest
    @CsvSource({
        "1, 0, 60, 1217.73, 21.41, 1075.99", "3, 0, 90, 1003.22, 107.89, 1111.11", "3, 0, 30, 809.51, 89.80, 494.55",
        "3, 0, 10, 481.05, 45.63, 129.16", "3, 0, 1, 147.45, 15.45, 18.02", "3, 1829, 60, 1079.58, 83.50, 1018.44",
        "2, 4000, 30, 1174.15, 28.19, 615.26"
    })
    void esraGivesItsCheckValues(
            double turbidity, double elevation, double height, double dni, double dhi, double ghi) {
        Sun sun = Sun.at(90 - height, 180, 1367);

        assertClose(new Esra(turbidity, elevation).at(sun), dni, dhi, ghi);
        assertThat(new Esra(5, elevation).turbidityOf(dni, sun)).isCloseTo(turbidity, within(0.001));
    }

    @Test
    void theThinnestCleanestAirStillHasASky() {
        assertThat(new Esra(1, 6000).at(Sun.at(30, 180, 1367)).dhi()).isBetween(0.0, 10.0);
    }

    private static void assertClose(ClearSky sky, double dni, double dhi, double ghi) {
        assertThat(new double[] {sky.dni(), sky.dhi(), sky.ghi()})
                .containsExactly(new double[] {dni, dhi, ghi}, within(0.006));
    }
}
