package org.solarqc.checks.scheme;

import java.time.Duration;
import java.util.List;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.sun.Esra;
import org.solarqc.checks.sun.StationDays;
import org.solarqc.checks.sun.Sun;
import org.solarqc.checks.sun.SunPath;
import org.solarqc.model.Site;

/**
 * What the sun offers a horizontal plane over some time, summed minute by minute.
 *
 * @param extraterrestrial Wh/m²
 * @param clearSky Wh/m², by the ESRA model
 * @param highestSun the sun's greatest elevation, in degrees
 */
public record Insolation(double extraterrestrial, double clearSky, double highestSun) {
    private static final Insolation NONE = new Insolation(0, 0, -90);

    /** Sums for one site and one turbidity. */
    static final class Model {
        private final SunPath minutes;
        private final Esra esra;
        private final double longitude;

        Model(Site site, double turbidity) {
            if (!(turbidity >= 1 && turbidity <= 10)) {
                throw new IllegalArgumentException("the Linke turbidity must be from 1 to 10, not " + turbidity);
            }
            this.minutes = SunPath.over(site, Duration.ofMinutes(1));
            this.longitude = site.longitude();
            this.esra = new Esra(turbidity, site.elevation());
        }

        /** Between two epoch seconds. */
        Insolation between(long start, long end) {
            Insolation sum = NONE;
            for (long time = start + 60; time <= end; time += 60) {
                Sun sun = minutes.ending(time);
                sum = sum.plus(
                        new Insolation(sun.horizontal() / 60, esra.at(sun).ghi() / 60, sun.elevation()));
            }
            return sum;
        }

        /** The sun's elevation at the mean noon nearest to this epoch second. */
        double noonElevation(long time) {
            double noon = StationDays.DAY / 2.0 - 240 * longitude;
            return minutes.ending(time - Math.round(Math.IEEEremainder(time - noon, StationDays.DAY)))
                    .elevation();
        }

        /** Over the intervals of these readings. */
        Insolation during(List<Observation> readings, Duration step) {
            return readings.stream()
                    .map(reading -> between(reading.time() - step.toSeconds(), reading.time()))
                    .reduce(NONE, Insolation::plus);
        }
    }

    private Insolation plus(Insolation other) {
        return new Insolation(
                extraterrestrial + other.extraterrestrial,
                clearSky + other.clearSky,
                Math.max(highestSun, other.highestSun));
    }
}
