package org.solarqc.alerting;

import static org.solarqc.model.Channel.DHI;
import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.GHI;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.engine.Screened;
import org.solarqc.checks.reading.TrackerClearSky;
import org.solarqc.model.Cause;
import org.solarqc.model.Severity;
import org.solarqc.model.Station;

/** A stopped tracker: the sky is bright for minutes on end, and neither sensor on the tracker finds the sun. */
final class TrackerDetector implements Detector {
    private static final double ENOUGH_MINUTES = 14;
    private static final Duration PATIENCE = Duration.ofHours(3);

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
        if (now.sun().zenith() > 82 || now.get(GHI) < 120) {
            return;
        }
        double weight = weight(now);
        if (weight > 0) {
            if (evidence.support(now.time(), weight * stepMinutes, ENOUGH_MINUTES)) {
                cases.raise(concern(now));
            }
        } else if (isTracking(now)
                && evidence.refute(cases.isOpen(Cause.TRACKER_STOPPED) ? stepMinutes / 2 : stepMinutes)) {
            cases.resolve(Cause.TRACKER_STOPPED, null, "The tracker follows the sun again.");
        }
    }

    /**
     * The tracker flags also rise under bright thin cloud, so minutes are weighed: the brighter the sky and the less
     * beam is seen, the less can cloud explain it.
     */
    private static double weight(Observation now) {
        double beamShare = now.has(DNI) ? Math.max(0, now.horizontalBeam() / now.get(GHI)) : 0;
        if (now.diffuseFraction() < 0.9 || beamShare > 0.15) {
            return 0;
        }
        double brightness = now.get(GHI) / TrackerClearSky.clearSky(now.sun());
        return Math.min(1.5, (brightness - 0.7 - 2 * beamShare) / 0.15);
    }

    /** A stopped tracker still catches the edge of the sun once a day, so it takes a strong beam. */
    private static boolean isTracking(Observation now) {
        return now.diffuseFraction() < 0.7 && !(now.get(DNI) < 250);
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
