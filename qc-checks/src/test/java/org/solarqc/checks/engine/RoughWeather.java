package org.solarqc.checks.engine;

import static org.solarqc.model.Channel.BATTERY_VOLTAGE;
import static org.solarqc.model.Channel.DHI;
import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.GHI;
import static org.solarqc.model.Channel.RELATIVE_HUMIDITY;
import static org.solarqc.model.Channel.TEMP_AIR;
import static org.solarqc.model.Channel.WIND_DIRECTION;
import static org.solarqc.model.Channel.WIND_SPEED;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.solarqc.checks.sun.Sun;
import org.solarqc.checks.sun.SunPath;
import org.solarqc.model.Channel;
import org.solarqc.model.Reading;
import org.solarqc.model.Station;
import org.solarqc.model.Values;

/** Random readings that are faulty in many ways, so that every check with memory has something to say. */
final class RoughWeather {
    private RoughWeather() {}

    static List<Reading> of(Station station, Instant start, int count, Random random) {
        SunPath path = SunPath.of(station);
        var readings = new ArrayList<Reading>();
        var last = new TreeMap<Channel, Double>();
        var frozenFor = new HashMap<Channel, Integer>();
        double minutes = (double) station.step().toMinutes();
        for (int i = 1; i <= count; i++) {
            Instant time = start.plus(station.step().multipliedBy(i));
            Map<Channel, Double> fresh = measure(path.ending(time.getEpochSecond()), random);
            var values = new TreeMap<Channel, Double>();
            for (Channel channel : fresh.keySet()) {
                if (frozenFor.merge(channel, -1, Integer::sum) < 0) {
                    last.put(channel, fresh.get(channel));
                    frozenFor.put(
                            channel, random.nextDouble() < minutes / 1500 ? (int) (random.nextInt(400) / minutes) : 0);
                }
                values.put(channel, random.nextDouble() < 0.005 ? Double.NaN : last.get(channel));
            }
            if (random.nextDouble() < 0.004) {
                i += random.nextInt(40);
            } else {
                readings.add(new Reading(station.id(), time, Values.of(values)));
            }
        }
        return readings;
    }

    private static Map<Channel, Double> measure(Sun sun, Random random) {
        double dni = sun.mu() > 0 ? 900 + random.nextDouble() : 0;
        double dhi = 120 * sun.mu() + random.nextDouble() / 10;
        return new TreeMap<>(Map.of(
                GHI, (random.nextDouble() < 0.005 ? 0 : dni * sun.mu()) + dhi,
                DNI, random.nextDouble() < 0.04 ? dni * random.nextDouble() / 4 : dni,
                DHI, dhi,
                TEMP_AIR, 10 + random.nextGaussian() * 0.7,
                RELATIVE_HUMIDITY, 80 + random.nextGaussian() * 3,
                WIND_SPEED, 3 + random.nextGaussian() * 0.1,
                WIND_DIRECTION, (360 + random.nextGaussian() * 1.1) % 360,
                BATTERY_VOLTAGE, 12.2 + random.nextGaussian() * 0.08));
    }
}
