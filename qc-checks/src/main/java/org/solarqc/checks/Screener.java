package org.solarqc.checks;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.solarqc.checks.engine.HeapMemory;
import org.solarqc.checks.engine.StationEngine;
import org.solarqc.model.FlaggedReading;
import org.solarqc.model.Reading;

/** Screens readings in memory, with the engine that the service uses. */
public final class Screener {
    private Screener() {}

    /** The final verdict on each of one station's readings, oldest first. They may be given in any order. */
    public static List<FlaggedReading> screen(Rules rules, Collection<Reading> readings) {
        var latest = new TreeMap<Instant, FlaggedReading>();
        var engine = new StationEngine(
                rules,
                Duration.ZERO,
                new HeapMemory(),
                flagged -> latest.put(flagged.reading().time(), flagged));
        readings.stream().sorted(Comparator.comparing(Reading::time)).forEach(engine::accept);
        return List.copyOf(latest.values());
    }
}
