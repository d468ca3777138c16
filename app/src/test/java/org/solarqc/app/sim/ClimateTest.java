package org.solarqc.app.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.solarqc.model.Site;

class ClimateTest {
    @Test
    void aSiteGetsAboutItsYearlyRain() {
        for (Climate climate : List.of(Climate.HIGH_DESERT, Climate.DESERT, Climate.STEPPE)) {
            var weather = new Weather(new Site(-22.5, -68.9, 2300), climate, new Noise(1), day -> Optional.empty());
            // Every 101st minute of 25 years.
            double sampled = LongStream.range(0, 25L * 365 * 1440 / 101)
                    .mapToDouble(i -> weather.air(101 * i).rain())
                    .sum();

            assertThat(sampled * 101 / 25).isCloseTo(climate.yearlyRain(), within(0.4 * climate.yearlyRain()));
        }
    }
}
