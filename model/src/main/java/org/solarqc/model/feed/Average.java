package org.solarqc.model.feed;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.solarqc.model.Channel;
import org.solarqc.model.Quantity;
import org.solarqc.model.Values;

/** Folds the values of several samples into those of one longer interval, each quantity in its own way. */
public final class Average {
    private final SortedMap<Channel, Tally> tallies = new TreeMap<>();

    public void add(Values values) {
        for (Channel channel : values.channels()) {
            add(channel, values.get(channel));
        }
    }

    /** A NaN lists the channel without counting. */
    public void add(Channel channel, double value) {
        Tally tally = tallies.computeIfAbsent(channel, added -> new Tally(added.quantity()));
        if (!Double.isNaN(value)) {
            tally.add(value);
        }
    }

    public boolean isEmpty() {
        return tallies.isEmpty();
    }

    /** Totals add up, {@code dni_min} and {@code mains} take the lowest, a button the highest; the rest are means. */
    public Values values() {
        return Values.of(
                List.copyOf(tallies.keySet()),
                tallies.values().stream().mapToDouble(Tally::result).toArray());
    }

    private static final class Tally {
        private final Quantity quantity;
        private int count;
        private double sum;
        private double east;
        private double north;
        private double lowest = Double.POSITIVE_INFINITY;
        private double highest = Double.NEGATIVE_INFINITY;

        Tally(Quantity quantity) {
            this.quantity = quantity;
        }

        void add(double value) {
            count++;
            sum += value;
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
            if (quantity == Quantity.WIND_DIRECTION) {
                east += Math.sin(Math.toRadians(value));
                north += Math.cos(Math.toRadians(value));
            }
        }

        double result() {
            if (count == 0) {
                return Double.NaN;
            }
            return switch (quantity) {
                case DNI_MIN, MAINS -> lowest;
                case SERVICE_BUTTON -> highest;
                case PRECIPITATION, SUNSHINE -> rounded(sum);
                case WIND_DIRECTION -> rounded(Math.toDegrees(Math.atan2(east, north)) + 360) % 360;
                default -> rounded(sum / count);
            };
        }

        private static double rounded(double value) {
            return Math.rint(value * 1e4) / 1e4;
        }
    }
}
