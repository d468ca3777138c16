package org.solarqc.checks.engine;

import java.util.Arrays;
import java.util.List;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.api.Trace;
import org.solarqc.model.Channel;

/** A {@link Trace} in arrays, which take a twentieth of the room that the readings would. It follows its timeline. */
final class HeldTrace implements Trace {
    private static final int SPARE = 60;

    private final Channel channel;
    private final long step;
    private final Timeline timeline;
    private long[] times = {};
    private double[] values = {};
    private double[] elevations = {};
    private int count;

    /** The arrays have every value from {@code from} to just before {@code until}. */
    private long from;

    private long until;

    /** The indexes that are shown, from {@code start} to just before {@code end}. */
    private int start;

    private int end;

    HeldTrace(Channel channel, Timeline timeline, long step) {
        this.step = step;
        this.channel = channel;
        this.timeline = timeline;
    }

    Channel channel() {
        return channel;
    }

    /** Notes that the readings from one time to just before another have changed. */
    void changed(long first, long after) {
        if (first < until && after > from) {
            until = Math.max(from, first);
            count = indexOf(until);
        }
    }

    Trace cover(long earliest, long latest) {
        if (earliest < from || earliest > until) {
            from = earliest;
            until = earliest;
            count = 0;
        }
        if (latest >= until) {
            List<Screened> more = timeline.between(until - 1, latest);
            makeRoom(more.size(), earliest, (int) ((latest - earliest) / step) + 1);
            more.forEach(reading -> add(reading.observation()));
            until = latest + 1;
        }
        start = indexOf(earliest);
        end = indexOf(latest + 1);
        return this;
    }

    private void makeRoom(int more, long earliest, int usual) {
        if (count + more > times.length) {
            int dropped = indexOf(earliest);
            count -= dropped;
            int room = Math.max(count + more, usual) + SPARE;
            times = Arrays.copyOfRange(times, dropped, dropped + room);
            values = Arrays.copyOfRange(values, dropped, dropped + room);
            elevations = Arrays.copyOfRange(elevations, dropped, dropped + room);
            from = earliest;
        }
    }

    private void add(Observation reading) {
        if (reading.has(channel)) {
            times[count] = reading.time();
            values[count] = reading.get(channel);
            elevations[count++] = reading.sun().elevation();
        }
    }

    private int indexOf(long time) {
        int found = Arrays.binarySearch(times, 0, count, time);
        return found >= 0 ? found : -found - 1;
    }

    @Override
    public int size() {
        return end - start;
    }

    @Override
    public long time(int back) {
        return times[end - 1 - back];
    }

    @Override
    public double value(int back) {
        return values[end - 1 - back];
    }

    @Override
    public double elevation(int back) {
        return elevations[end - 1 - back];
    }
}
