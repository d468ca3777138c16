package org.solarqc.app.sim;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.solarqc.model.Power;
import org.solarqc.model.Site;
import org.solarqc.model.Station;

/** Healthy solar-powered stations in a square, 22 km apart, as a dense national network would have them. */
public final class Grid {
    private static final double DEGREES_APART = 0.2;
    private static final ZoneId ZONE = ZoneOffset.ofHoursMinutes(5, 30);

    private Grid() {}

    public static List<SimulatedStation> of(int count, long seed) {
        int side = (int) Math.ceil(Math.sqrt(count));
        return IntStream.range(0, count)
                .mapToObj(number -> Station.of(
                                "station-" + number,
                                new Site(
                                        10 + DEGREES_APART * Math.floorDiv(number, side),
                                        72 + DEGREES_APART * (number % side),
                                        300))
                        .withZone(ZONE)
                        .withPower(Power.SOLAR))
                .map(station -> SimulatedStation.healthy(station, Climate.STEPPE, seed))
                .toList();
    }
}
