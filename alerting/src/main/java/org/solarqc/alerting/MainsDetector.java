package org.solarqc.alerting;

import static org.solarqc.model.Channel.BATTERY_VOLTAGE;
import static org.solarqc.model.Channel.MAINS;

import java.util.List;
import java.util.Map;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.engine.Screened;
import org.solarqc.checks.reading.Mains;
import org.solarqc.model.Cause;
import org.solarqc.model.Severity;
import org.solarqc.model.Station;

/** Grid power that stays away. */
final class MainsDetector implements Detector {
    private static final double ENOUGH_MINUTES = 5;

    private final double stepMinutes;
    private final Evidence evidence;

    MainsDetector(Station station, DiagnosisState state) {
        stepMinutes = (double) station.step().toMinutes();
        evidence = state.evidence(name());
    }

    @Override
    public String name() {
        return "mains";
    }

    @Override
    public boolean wants(Observation reading) {
        return reading.has(MAINS);
    }

    @Override
    public void observe(Screened reading, Casebook cases) {
        if (!reading.isFlagged(Mains.TYPE, MAINS)) {
            if (evidence.refute(stepMinutes)) {
                cases.resolve(Cause.MAINS_LOST, null, "Grid power is back.");
            }
        } else if (evidence.support(reading.time(), stepMinutes, ENOUGH_MINUTES)) {
            double volts = reading.observation().get(BATTERY_VOLTAGE);
            cases.raise(new Concern(
                    Cause.MAINS_LOST,
                    Severity.CRITICAL,
                    List.of(MAINS),
                    evidence.since(),
                    "Grid power has been off since " + Words.time(evidence.since())
                            + "; the station runs on its battery.",
                    "Restore power before the battery is empty. Ventilation and heating may already be off.",
                    Double.isNaN(volts) ? Map.of() : Map.of("volts", volts)));
        }
    }
}
