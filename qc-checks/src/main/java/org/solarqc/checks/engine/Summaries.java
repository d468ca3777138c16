package org.solarqc.checks.engine;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.solarqc.checks.api.Stretch;
import org.solarqc.model.Channel;
import org.solarqc.model.Period;
import org.solarqc.model.Quality;
import org.solarqc.model.Quantity;

/** Means, sums and completeness, from good values only. */
final class Summaries {
    private Summaries() {}

    static Map<Channel, Period.Summary> of(Stretch period, List<Screened> readings) {
        var summaries = new TreeMap<Channel, Period.Summary>();
        for (Channel channel : period.channels()) {
            summaries.put(channel, of(channel, period, readings));
        }
        return summaries;
    }

    private static Period.Summary of(Channel channel, Stretch period, List<Screened> readings) {
        Quantity quantity = channel.quantity();
        int count = 0;
        double sum = 0;
        double positive = 0;
        double east = 0;
        double north = 0;
        List<Channel> listed = List.of();
        int position = -1;
        for (Screened reading : readings) {
            if (reading.observation().values().channels() != listed) {
                listed = reading.observation().values().channels();
                position = listed.indexOf(channel);
            }
            if (position >= 0 && reading.qualities().get(position) == Quality.GOOD) {
                double value = reading.observation().get(channel);
                count++;
                sum += value;
                positive += Math.max(0, value);
                if (quantity == Quantity.WIND_DIRECTION) {
                    east += Math.sin(Math.toRadians(value));
                    north += Math.cos(Math.toRadians(value));
                }
            }
        }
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
