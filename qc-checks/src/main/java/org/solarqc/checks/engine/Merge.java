package org.solarqc.checks.engine;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.sun.SunPath;
import org.solarqc.model.Channel;
import org.solarqc.model.Values;

/**
 * Joins two deliveries for one time. The result is the same in either order: channels add up, a number beats a missing
 * value, and of different numbers the lowest stands while all are kept.
 */
final class Merge {
    private Merge() {}

    /** Returns {@code known} itself if the delivery adds nothing. */
    static Observation of(Observation known, Values delivered, SunPath path) {
        if (known.values().equals(delivered)) {
            return known;
        }
        SortedMap<Channel, Double> values = known.values().toMap();
        var conflicts = new TreeMap<>(known.conflicts());
        for (Channel channel : delivered.channels()) {
            double offered = delivered.get(channel);
            if (!known.has(channel)) {
                values.put(channel, offered);
            } else if (delivered.has(channel) && offered != known.get(channel)) {
                var all = new TreeSet<>(conflicts.getOrDefault(channel, List.of(known.get(channel))));
                all.add(offered);
                conflicts.put(channel, List.copyOf(all));
                values.put(channel, all.first());
            }
        }
        Values merged = Values.of(values);
        boolean same = merged.equals(known.values()) && conflicts.equals(known.conflicts());
        return same ? known : new Observation(known.time(), merged, conflicts, path);
    }
}
