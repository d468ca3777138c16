package org.solarqc.checks.engine;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.solarqc.checks.api.Stretch;
import org.solarqc.model.Channel;
import org.solarqc.model.Period;
import org.solarqc.model.Quality;
import org.solarqc.model.Quantity;
import org.solarqc.model.Values;

/** Means, sums and completeness, from good values only. */
final class Summaries {
    private Summaries() {}

    static Map<Channel, Period.Summary> of(Stretch period, List<Screened> readings) {
        var tallies = new TreeMap<Channel, Tally>();
        List<Channel> listed = List.of();
        Tally[] inOrder = {};
        for (Screened reading : readings) {
            Values values = reading.observation().values();
            if (values.channels() != listed) {
                listed = values.channels();
                inOrder = listed.stream()
                        .map(channel -> tallies.computeIfAbsent(channel, Tally::new))
                        .toArray(Tally[]::new);
            }
            for (int i = 0; i < inOrder.length; i++) {
                if (reading.qualities().get(i) == Quality.GOOD) {
                    inOrder[i].add(values);
                }
            }
        }
        var summaries = new TreeMap<Channel, Period.Summary>();
        tallies.forEach((channel, tally) -> summaries.put(channel, tally.summary(period)));
        return summaries;
    }

    private static final class Tally {
        private final Channel channel;
        private final Quantity quantity;
        private int count;
        private double sum;
        private double positive;
        private double east;
        private double north;

        Tally(Channel channel) {
            this.channel = channel;
            this.quantity = channel.quantity();
        }

        void add(Values values) {
            double value = values.get(channel);
            count++;
            sum += value;
            positive += value > 0 ? value : 0;
            if (quantity == Quantity.WIND_DIRECTION) {
                east += Math.sin(Math.toRadians(value));
                north += Math.cos(Math.toRadians(value));
            }
        }

        Period.Summary summary(Stretch period) {
            if (count == 0) {
                return new Period.Summary(0, 0, Double.NaN, Double.NaN);
            }
            double mean = quantity == Quantity.WIND_DIRECTION
                    ? Rounding.fine(Math.toDegrees(Math.atan2(east, north)) + 360) % 360
                    : sum / count;
            double total = Double.NaN;
            if (quantity.isTotal()) {
                total = sum;
            } else if (quantity.isIrradiance() && quantity != Quantity.DNI_MIN) {
                total = positive * period.station().step().toSeconds() / 3600;
            }
            double completeness = Math.min(1, (double) count / period.expected());
            return new Period.Summary(count, Rounding.fine(completeness), Rounding.fine(mean), Rounding.fine(total));
        }
    }
}
