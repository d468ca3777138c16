package org.solarqc.model.feed;

import java.util.Map;
import org.solarqc.model.Named;

/**
 * How a source is doing, for the metrics and the API.
 *
 * @param detail the last problem in plain words, or empty; never a secret
 * @param figures further measurements by name, such as {@code clock_drift_seconds}
 */
public record SourceStatus(String name, String type, State state, String detail, Map<String, Double> figures) {
    public enum State implements Named {
        CONNECTING,
        CONNECTED,
        RETRYING,
        STOPPED
    }
}
