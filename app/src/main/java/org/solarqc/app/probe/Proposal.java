package org.solarqc.app.probe;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.solarqc.model.feed.Field;

/**
 * How a station could be fed from what was probed.
 *
 * @param zone as the logger's clock suggests, if it does
 * @param stamped whether the records bring their own times, and so need a zone
 * @param fields the logger's; none where the source itself names the channels
 * @param source the lines of its section, as {@code key: value}, without the dash
 */
public record Proposal(
        String station,
        Duration step,
        Optional<ZoneOffset> zone,
        boolean stamped,
        List<Field> fields,
        List<String> source) {
    /** The shortest step that records at this interval can feed, if there is one. Zero stands for an unknown interval. */
    static Optional<Duration> stepFor(Duration interval) {
        return LongStream.rangeClosed(1, 60)
                .mapToObj(Duration::ofMinutes)
                .filter(step -> interval.isZero()
                        || (!interval.isNegative()
                                && interval.compareTo(step) <= 0
                                && step.toNanos() % interval.toNanos() == 0))
                .findFirst();
    }

    /** As an item of {@code sources}, not indented. */
    public String sourceItem() {
        return "- " + String.join("\n  ", source);
    }
}
