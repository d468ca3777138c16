package org.solarqc.model;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * One change of an alert.
 *
 * @param id the same for every change of one alert, and on every run over the same data
 * @param since the first evidence
 * @param at the time of the newest reading that had been seen when this change was decided
 * @param evidence the figures behind the summary, by name
 */
public record Alert(
        String id,
        String station,
        Cause cause,
        Severity severity,
        State state,
        List<Channel> channels,
        Instant since,
        Instant at,
        String summary,
        String action,
        Map<String, Double> evidence) {

    public enum State implements Named {
        FIRING,
        RESOLVED
    }
}
