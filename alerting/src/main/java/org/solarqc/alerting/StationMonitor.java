package org.solarqc.alerting;

import java.time.Duration;
import java.time.Instant;
import org.solarqc.checks.Rules;
import org.solarqc.checks.engine.Screened;
import org.solarqc.checks.engine.StationEngine;
import org.solarqc.checks.engine.StationMemory;
import org.solarqc.model.Alert;
import org.solarqc.model.Annotation;
import org.solarqc.model.FlaggedReading;
import org.solarqc.model.Period;

/** Screens and diagnoses one station. The service and {@code solarqc check} both run this, and nothing else. */
public final class StationMonitor {
    /** Where the results go. */
    public interface Output {
        void flagged(FlaggedReading reading);

        void period(Period period);

        void alert(Alert alert);
    }

    /** How far a logger's clock may be from ours and still count as right. */
    private static final long CLOCK_SLACK = Duration.ofMinutes(10).toSeconds();

    private final StationEngine engine;
    private final Diagnosis diagnosis;
    private final DiagnosisState state;

    /** The state is changed in place; the caller stores it. */
    public StationMonitor(
            Rules rules,
            AlertRules alertRules,
            Duration horizon,
            StationMemory memory,
            DiagnosisState state,
            Output output) {
        this.state = state;
        this.diagnosis = new Diagnosis(rules, alertRules, state, output::alert);
        this.engine = new StationEngine(rules, horizon, memory, new StationEngine.Listener() {
            @Override
            public void flagged(FlaggedReading reading) {
                output.flagged(reading);
            }

            @Override
            public void screened(Screened reading) {
                diagnosis.observe(reading);
            }

            @Override
            public void period(Period period) {
                output.period(period);
            }
        });
    }

    public StationEngine engine() {
        return engine;
    }

    /**
     * Call this before a live reading is screened. If the logger's clock had jumped ahead and is right again, diagnosis
     * goes back with it, rather than stay blind until the false time has come.
     */
    public void followClock(Instant reading, Instant received) {
        long now = received.getEpochSecond();
        if (state.latest > now + CLOCK_SLACK && Math.abs(reading.getEpochSecond() - now) <= CLOCK_SLACK) {
            diagnosis.rewind(reading.getEpochSecond() - 1);
        }
    }

    public void annotate(Annotation annotation) {
        engine.annotate(annotation);
    }

    /** Whether a reading for this time would be news, as opposed to a repeat or backfill. */
    public boolean isNews(Instant reading) {
        return reading.getEpochSecond() > state.latest;
    }

    /** Raises {@code station-silent}. The caller keeps the wall clock, and has waited long enough. */
    public void silent(Instant listeningSince) {
        diagnosis.silent(listeningSince);
    }
}
