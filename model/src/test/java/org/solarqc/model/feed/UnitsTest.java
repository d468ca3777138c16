package org.solarqc.model.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.solarqc.model.Quantity;

class UnitsTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            GHI,           W m-2,         1,     1
            GHI,           Wm⁻²,          1,     1
            GHI,           W/mÂ²,         1,     1
            GHI,           kWh/m^2,       0.1,   600
            GHI,           J/cm2,         6,     100
            TEMP_AIR,      ºC,            5,     5
            TEMP_AIR,      ℃,             5,     5
            TEMP_AIR,      degrees F,     212,   100
            PRESSURE,      inHg,          29.92, 1013.21
            PRESSURE,      psi,           14.696, 1013.25
            PRESSURE,      --,            950,   950
            WIND_SPEED,    Metres/Second, 2,     2
            WIND_SPEED,    km/hr,         36,    10
            WIND_SPEED,    knots,         10,    5.14
            SUNSHINE,      hours,         0.1,   6
            """)
    void convertsTenMinuteValues(Quantity quantity, String unit, double raw, double expected) {
        assertThat(Units.conversion(quantity, unit, Duration.ofMinutes(10))
                        .orElseThrow()
                        .applyAsDouble(raw))
                .isCloseTo(expected, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"GHI, mV", "GHI, umol/s/m^2", "PRECIPITATION, mm/h", "TEMP_AIR, W/m2"})
    void refusesAnotherQuantitysUnit(Quantity quantity, String unit) {
        assertThatThrownBy(() -> Units.require(quantity, unit)).hasMessageContaining("use one of");
    }
}
