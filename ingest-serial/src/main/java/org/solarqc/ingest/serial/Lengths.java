package org.solarqc.ingest.serial;

import java.time.Duration;
import org.solarqc.model.Durations;
import org.solarqc.model.config.Entry;

/** Lengths of time in a source's settings. */
public final class Lengths {
    private Lengths() {}

    public static Duration between(Entry entry, Duration shortest, Duration longest) {
        Duration time = entry.duration();
        if (time.compareTo(shortest) < 0 || time.compareTo(longest) > 0) {
            throw entry.error("'" + entry.key() + "' must be from " + Durations.format(shortest) + " to "
                    + Durations.format(longest) + ", not " + entry.text());
        }
        return time;
    }
}
