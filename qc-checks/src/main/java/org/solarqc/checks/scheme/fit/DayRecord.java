package org.solarqc.checks.scheme.fit;

import static org.solarqc.model.Channel.DHI;
import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.GHI;
import static org.solarqc.model.Channel.TEMP_AIR;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.solarqc.checks.scheme.seriqc.Geometry;
import org.solarqc.checks.scheme.seriqc.SeriSun;
import org.solarqc.checks.sun.StationDays;
import org.solarqc.model.Channel;
import org.solarqc.model.Values;

/** One day's readings, packed so that ten years of minutes fit in memory. They may come in any order, and again. */
final class DayRecord {
    private static final List<Channel> KEPT = List.of(GHI, DNI, DHI, TEMP_AIR);

    private final long start;
    private final long step;
    private final int[] seconds;
    private final float[] values;

    DayRecord(long start, Duration step) {
        this.start = start;
        this.step = step.toSeconds();
        this.seconds = new int[(int) (StationDays.DAY / this.step) + 1];
        this.values = new float[seconds.length * KEPT.size()];
        Arrays.fill(values, Float.NaN);
    }

    void add(long time, Values reading) {
        int slot = (int) ((time - start - 1) / step);
        seconds[slot] = (int) (time - start);
        for (int i = 0; i < KEPT.size(); i++) {
            if (reading.has(KEPT.get(i))) {
                values[slot * KEPT.size() + i] = (float) reading.get(KEPT.get(i));
            }
        }
    }

    /** Shows each interval in which the sun is up, oldest first, with its air temperature. */
    void forEach(SeriSun sun, BiConsumer<Sample, Double> action) {
        for (int slot = 0; slot < seconds.length; slot++) {
            long time = start + seconds[slot];
            Geometry geometry = seconds[slot] == 0 ? null : sun.ending(time);
            if (geometry != null && geometry.etr() > 0) {
                int at = slot * KEPT.size();
                action.accept(new Sample(time, values[at], values[at + 1], values[at + 2], geometry), (double)
                        values[at + 3]);
            }
        }
    }
}
