package org.solarqc.alerting;

import static org.solarqc.model.Channel.DHI;
import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.GHI;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.engine.Screened;
import org.solarqc.checks.reading.Tracker;
import org.solarqc.model.Cause;
import org.solarqc.model.Severity;
import org.solarqc.model.Station;

/** A stopped tracker: the sky is bright for minutes on end, and neither sensor on the tracker finds the sun. */
final class TrackerDetector implements Detector {
    private static final double ENOUGH_MINUTES = 12;
    private static final Duration PATIENCE = Duration.ofHours(2);

    private final double stepMinutes;
    private final Evidence evidence;

    TrackerDetector(Station station, DiagnosisState state) {
        stepMinutes = (double) station.step().toMinutes();
        evidence = state.evidence(name());
    }

    @Override
    public String name() {
        return "tracker";
    }

    @Override
    public boolean wants(Observation reading) {
        return reading.has(GHI) && reading.has(DHI);
    }

    @Override
    public void observe(Screened reading, Casebook cases) {
        Observation now = reading.observation();
        if (!cases.isOpen(Cause.TRACKER_STOPPED)) {
            evidence.expire(now.time(), PATIENCE);
        }
        // Bright thin cloud raises the flags too, but always lets some beam through.
        boolean blind = !(now.horizontalBeam() > 0.02 * now.get(GHI));
        if (blind && reading.isFlagged(Tracker.TYPE, DHI)) {
            if (evidence.support(now.time(), stepMinutes, ENOUGH_MINUTES)) {
                cases.raise(concern(now));
            }
        } else if (isTracking(now) && evidence.refute(stepMinutes)) {
            cases.resolve(Cause.TRACKER_STOPPED, null, "The tracker follows the sun again.");
        }
    }

    private static boolean isTracking(Observation now) {
        return now.get(GHI) > 100 && now.diffuseFraction() < 0.85 && !(now.get(DNI) < 50);
    }

    private Concern concern(Observation now) {
        return new Concern(
                Cause.TRACKER_STOPPED,
                Severity.CRITICAL,
                now.has(DNI) ? List.of(DNI, DHI) : List.of(DHI),
                evidence.since(),
                Words.format(
                        "The sun tracker or shadowband has stopped: since %s the sky has been bright (GHI %.0f W/m²), yet all its light seems diffuse.",
                        Words.time(evidence.since()), now.get(GHI)),
                "Check the tracker's power, clock and alignment, and that no cable holds it. DNI and DHI are lost until then.",
                Map.of("ghi", now.get(GHI), "kt", now.kt(), "diffuse_fraction", now.diffuseFraction()));
    }
}
