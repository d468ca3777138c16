package org.solarqc.checks.api;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.solarqc.checks.sun.Sun;
import org.solarqc.checks.sun.SunPath;
import org.solarqc.model.Channel;
import org.solarqc.model.Period;
import org.solarqc.model.Station;

/**
 * An hour or a day, as a check sees it.
 *
 * @param start epoch seconds; readings that end after it and no later than {@code end} belong here
 * @param neighbours the daily GHI sums of other stations, for a day. They are for the {@code spatial} check: a new one has the
 *     day judged again only if that check may object.
 */
public record Stretch(
        Period.Kind kind,
        long start,
        long end,
        Station station,
        SunPath path,
        List<Observation> readings,
        List<Neighbour> neighbours) {

    /** Another station's GHI sum for the same day, in Wh/m². */
    public record Neighbour(String station, double kilometres, double sum) {}

    /** How many readings a complete period has. */
    public int expected() {
        return (int) ((end - start) / station.step().toSeconds());
    }

    /** The channels that any reading lists. */
    public SortedSet<Channel> channels() {
        var channels = new TreeSet<Channel>();
        List<Channel> last = List.of();
        for (Observation reading : readings) {
            if (reading.values().channels() != last) {
                last = reading.values().channels();
                channels.addAll(last);
            }
        }
        return channels;
    }

    /** The sun in each of the period's steps, whether or not a reading came. */
    public List<Sun> course() {
        if (readings.size() == expected()) {
            return readings.stream().map(Observation::sun).toList();
        }
        long step = station.step().toSeconds();
        return IntStream.rangeClosed(1, expected())
                .mapToObj(i -> path.ending(start + i * step))
                .toList();
    }

    /** The share of the period's extraterrestrial irradiation that fell while this channel had values; NaN at night. */
    public double daylightCovered(Channel channel) {
        double covered = 0;
        double all = 0;
        for (Observation reading : readings) {
            all += reading.sun().horizontal();
            covered += reading.has(channel) ? reading.sun().horizontal() : 0;
        }
        return covered
                / (readings.size() == expected()
                        ? all
                        : course().stream().mapToDouble(Sun::horizontal).sum());
    }

    /** The sum of an irradiance as measured, whatever its flags, in Wh/m². Negative offsets count as zero. */
    public double irradiation(Channel channel) {
        double sum = 0;
        for (Observation reading : readings) {
            sum += reading.get(channel) > 0 ? reading.get(channel) : 0;
        }
        return sum * station.step().toSeconds() / 3600;
    }
}
