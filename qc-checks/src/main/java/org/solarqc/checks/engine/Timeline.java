package org.solarqc.checks.engine;

import java.util.ArrayList;
import java.util.List;

/**
 * A station's readings from some time onward, in order. It is a cache of the {@link StationMemory}, which it writes
 * through to one reading at a time. Positions shift when it is extended, trimmed or added to.
 */
final class Timeline {
    private final StationMemory memory;
    private final List<Screened> readings = new ArrayList<>();
    private long from = Long.MAX_VALUE;

    Timeline(StationMemory memory) {
        this.memory = memory;
    }

    /** Makes sure that every kept reading from this time onward is here. */
    void extendTo(long time) {
        if (time < from) {
            readings.addAll(0, memory.readings(time, from));
            from = time;
        }
    }

    /** Lets go of the readings before this time. They stay in the memory. */
    void trimTo(long time) {
        if (time > from) {
            readings.subList(0, positionOf(time)).clear();
            from = time;
        }
    }

    /** Drops readings for good. */
    void forget(long start, long until) {
        readings.subList(positionOf(start), positionOf(until)).clear();
        memory.forget(start, until);
    }

    /** The position of the first reading at or after this time. */
    int positionOf(long time) {
        return positionOf(readings, time);
    }

    static int positionOf(List<Screened> readings, long time) {
        int low = 0;
        int high = readings.size();
        if (high == 0 || readings.get(high - 1).time() < time) {
            return high;
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (readings.get(middle).time() < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** A copy of the readings that end after {@code start} and no later than {@code end}. */
    List<Screened> between(long start, long end) {
        extendTo(start + 1);
        return List.copyOf(readings.subList(positionOf(start + 1), positionOf(end + 1)));
    }

    int size() {
        return readings.size();
    }

    Screened get(int position) {
        return readings.get(position);
    }

    /** Puts a reading in its place without saving it, so that it can be judged among its neighbours. */
    void place(int position, Screened reading) {
        place(readings, position, reading);
    }

    static void place(List<Screened> readings, int position, Screened reading) {
        if (position < readings.size() && readings.get(position).time() == reading.time()) {
            readings.set(position, reading);
        } else {
            readings.add(position, reading);
        }
    }

    void save(int position, Screened reading) {
        place(position, reading);
        memory.save(reading);
    }
}
