package org.solarqc.checks.api;

import java.util.Map;
import org.solarqc.model.Station;

/** A station, and the settings of one check that it has changed. */
public record Tuning(Station station, Map<String, Double> changed) {
    public double get(Setting setting) {
        return changed.getOrDefault(setting.name(), setting.standard());
    }

    public double stepMinutes() {
        return (double) station.step().toMinutes();
    }
}
