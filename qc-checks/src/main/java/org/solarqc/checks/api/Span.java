package org.solarqc.checks.api;

import org.solarqc.model.Station;

/** How far a check looks from the reading that it judges, in seconds. */
public record Span(long before, long after) {
    public static final Span NONE = new Span(0, 0);

    /** Reaches this many minutes back, and half a step more for stamps that wander. */
    public static Span back(double minutes, Station station) {
        return new Span(Math.round(minutes * 60) + station.step().toSeconds() / 2, 0);
    }

    /** Reaches the previous reading. */
    public static Span oneStep(Station station) {
        return back((double) station.step().toMinutes(), station);
    }

    public Span union(Span other) {
        return new Span(Math.max(before, other.before), Math.max(after, other.after));
    }

    public boolean isNone() {
        return before == 0 && after == 0;
    }
}
