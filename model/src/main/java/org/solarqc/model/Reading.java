package org.solarqc.model;

import java.time.Instant;

/**
 * What a station measured in one interval.
 *
 * @param time the end of the interval, kept to the nearest second
 */
public record Reading(String station, Instant time, Values values) {
    public Reading {
        time = Instant.ofEpochSecond(time.getEpochSecond() + (time.getNano() >= 500_000_000 ? 1 : 0));
    }
}
