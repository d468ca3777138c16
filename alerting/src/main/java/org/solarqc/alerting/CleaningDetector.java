package org.solarqc.alerting;

import static org.solarqc.model.Channel.DNI;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.engine.Screened;
import org.solarqc.checks.memory.DniCoincidence;
import org.solarqc.model.Cause;
import org.solarqc.model.Flag;
import org.solarqc.model.Severity;

/** Someone at the pyrheliometer on a sunny day. The flags come as revisions, minutes after the visit. */
final class CleaningDetector implements Detector {
    private static final double LEAST_JUMP = 100;
    private static final long ONE_VISIT = Duration.ofHours(1).toSeconds();

    private final DiagnosisState state;

    CleaningDetector(DiagnosisState state) {
        this.state = state;
    }

    @Override
    public String name() {
        return "cleaning";
    }

    @Override
    public boolean wants(Observation reading) {
        return reading.has(DNI);
    }

    @Override
    public void observe(Screened reading, Casebook cases) {}

    @Override
    public void revised(Screened reading, Casebook cases) {
        Flag jump = reading.flag(DniCoincidence.TYPE, DNI);
        if (jump != null && jump.value() > LEAST_JUMP && reading.time() > state.lastCleaning + ONE_VISIT) {
            state.lastCleaning = reading.time();
            cases.note(new Concern(
                    Cause.CLEANING_DETECTED,
                    Severity.INFO,
                    List.of(DNI),
                    reading.time(),
                    "The sensors seem to have been cleaned at " + Words.time(reading.time()) + ".",
                    "Nothing to do.",
                    Map.of("dni_jump", jump.value())));
        }
    }
}
