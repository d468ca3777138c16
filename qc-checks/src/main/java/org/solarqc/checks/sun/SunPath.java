package org.solarqc.checks.sun;

import java.time.Duration;
import org.solarqc.model.Site;
import org.solarqc.model.Station;

/** Where the sun is during each of a station's intervals. */
@FunctionalInterface
public interface SunPath {
    /** The sun over the interval that ends at this epoch second. */
    Sun ending(long time);

    static SunPath of(Station station) {
        return over(station.site(), station.step());
    }

    static SunPath over(Site site, Duration interval) {
        return new AveragedSun(site, (int) interval.toMinutes());
    }
}
