package org.solarqc.alerting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.solarqc.model.Alert;

/** All that diagnosis remembers of a station. Stored by field name. */
public final class DiagnosisState {
    /** The time of the newest reading, in epoch seconds. */
    long latest = Long.MIN_VALUE;

    /** The newest reading that each detector has seen, by its name. */
    final Map<String, Long> seen = new HashMap<>();

    final List<Alert> open = new ArrayList<>();

    /** What the detectors have gathered so far, by subject. */
    final Map<String, Evidence> evidence = new HashMap<>();

    double batteryVolts = Double.NaN;
    long lastCleaning = Long.MIN_VALUE;

    Evidence evidence(String subject) {
        return evidence.computeIfAbsent(subject, unused -> new Evidence());
    }
}
