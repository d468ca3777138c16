package org.solarqc.checks.sun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.OffsetDateTime;
import org.junit.jupiter.api.Test;
import org.solarqc.model.Site;

class SunPathTest {
    private static final Site GOLDEN = new Site(39.742476, -105.1786, 1830);

    private static Sun ending(String time, Duration step) {
        return SunPath.over(GOLDEN, step).ending(OffsetDateTime.parse(time).toEpochSecond());
    }

    /** The worked example of Reda and Andreas (2004): 12:30:30, elevation 39.872046° before refraction, 0.9965423 AU. */
    @Test
    void aMinuteHasTheSunOfItsMiddle() {
        Sun sun = ending("2003-10-17T12:31:00-07:00", Duration.ofMinutes(1));

        assertThat(sun.elevation()).isCloseTo(39.872046, within(0.01));
        assertThat(sun.azimuth()).isCloseTo(194.34024, within(0.02));
        assertThat(sun.normal()).isCloseTo(1367 / (0.9965423 * 0.9965423), within(2.0));
    }

    /** The zenith runs from 96° to 86° in this hour, so the sun is up for 0.4 of it, at 2° on average. */
    @Test
    void theHourOfSunriseIsAveraged() {
        Sun sun = ending("2023-06-21T05:00:00-07:00", Duration.ofHours(1));

        assertThat(sun.zenith()).isCloseTo(91, within(1.0));
        assertThat(sun.mu()).isBetween(0.005, 0.02);
    }
}
