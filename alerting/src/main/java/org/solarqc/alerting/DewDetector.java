package org.solarqc.alerting;

import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.TEMP_AIR;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.engine.Screened;
import org.solarqc.checks.reading.Dew;
import org.solarqc.checks.reading.DewRisk;
import org.solarqc.model.Cause;
import org.solarqc.model.Flag;
import org.solarqc.model.Severity;
import org.solarqc.model.Station;

/** A pyrheliometer that stays dim in damp air. */
final class DewDetector implements Detector {
    private static final double ENOUGH_MINUTES = 15;
    private static final Duration PATIENCE = Duration.ofHours(2);

    private final double stepMinutes;
    private final Evidence evidence;

    DewDetector(Station station, DiagnosisState state) {
        stepMinutes = (double) station.step().toMinutes();
        evidence = state.evidence(name());
    }

    @Override
    public String name() {
        return "dew";
    }

    @Override
    public boolean wants(Observation reading) {
        return reading.has(DNI) && reading.has(TEMP_AIR);
    }

    @Override
    public void observe(Screened reading, Casebook cases) {
        Flag dew = reading.flag(Dew.TYPE, DNI);
        if (dew == null) {
            if (evidence.refute(stepMinutes)) {
                cases.resolve(Cause.DEW_OR_FROST, null, "The pyrheliometer has dried.");
            }
            return;
        }
        evidence.expire(reading.time(), PATIENCE);
        if (evidence.support(reading.time(), stepMinutes, ENOUGH_MINUTES)) {
            cases.raise(new Concern(
                    Cause.DEW_OR_FROST,
                    Severity.INFO,
                    List.of(DNI),
                    evidence.since(),
                    Words.format(
                            "Dew or frost on the pyrheliometer: in damp air it reads %.0f W/m² less than the other sensors imply.",
                            dew.value()),
                    "It usually dries by itself. If this happens often, check the sensor's heating or ventilation.",
                    Map.of("dni_deficit", dew.value(), "dew_point_spread", DewRisk.spread(reading.observation()))));
        }
    }
}
