package org.solarqc.checks.scheme.fit;

import java.time.Duration;
import java.time.Month;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.solarqc.checks.scheme.seriqc.AirMass;
import org.solarqc.checks.scheme.seriqc.Resolution;

/** The sound part of a history, sorted by month, air mass and resolution. */
final class Scatters {
    private record Key(Month month, AirMass mass, Resolution resolution) {}

    private final Map<Key, Scatter> scatters = new HashMap<>();
    private final Duration step;

    Scatters(Duration step) {
        this.step = step;
    }

    /** The resolution of the history itself. */
    Resolution finest() {
        return Resolution.of(step);
    }

    /** Takes one day, as it is and averaged to each coarser resolution. */
    void add(Month month, long dayStart, List<Sample> day) {
        for (Resolution resolution : EnumSet.range(finest(), Resolution.SIXTY)) {
            int count = resolution == finest() ? 1 : stepsIn(resolution);
            long length = count * step.toSeconds();
            day.stream()
                    .collect(Collectors.groupingBy(sample -> (sample.time() - 1 - dayStart) / length))
                    .values()
                    .stream()
                    .filter(block -> block.size() == count)
                    .map(Sample::mean)
                    .filter(mean -> mean.sun().isDay() && !Double.isNaN(mean.kt()))
                    .filter(mean -> !mean.isImpossible() && !mean.isUntracked())
                    .forEach(mean -> scatters.computeIfAbsent(
                                    new Key(month, AirMass.at(mean.sun().zenith()), resolution), key -> new Scatter())
                            .add(mean));
        }
    }

    private int stepsIn(Resolution resolution) {
        return (int) Math.round((double) resolution.minutes() / step.toMinutes());
    }

    /** The points of several months and air masses together. A resolution finer than the history gets the history's. */
    Scatter pooled(Collection<Month> months, Collection<AirMass> masses, Resolution resolution) {
        Resolution known = resolution.compareTo(finest()) < 0 ? finest() : resolution;
        var pooled = new Scatter();
        scatters.forEach((key, scatter) -> {
            if (key.resolution() == known && months.contains(key.month()) && masses.contains(key.mass())) {
                pooled.add(scatter);
            }
        });
        return pooled;
    }
}
