package org.solarqc.ingest.serial;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.Temporal;
import org.solarqc.model.InputException;

/** Which times a logger that is connected now can have given. */
public final class LiveStamps {
    /** A logger that has lost its time begins again in 1990 or 2000. */
    private static final Instant EARLIEST = Instant.parse("2002-01-01T00:00:00Z");

    private static final Duration FURTHEST_AHEAD = Duration.ofDays(1);

    private LiveStamps() {}

    /** @param shown the time as the error is to name it */
    public static void requirePlausible(Instant time, Instant now, Temporal shown) {
        if (time.isBefore(EARLIEST) || time.isAfter(now.plus(FURTHEST_AHEAD))) {
            throw new InputException(
                    "the time " + shown + " cannot be right; set the logger's clock, and check its battery");
        }
    }
}
