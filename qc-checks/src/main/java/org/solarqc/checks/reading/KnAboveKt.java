package org.solarqc.checks.reading;

import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.GHI;

import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Effect;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.api.Tuning;
import org.solarqc.checks.api.Window;

/** The beam is part of global, and cannot exceed it. */
public final class KnAboveKt implements Check.OfReading {
    public static final CheckType TYPE = CheckType.named("kn-above-kt")
            .source("Geuder et al. 2015, 2.4")
            .rule("Kn = DNI / E0 is above Kt = GHI / (E0·μ), while GHI or the horizontal beam is above the floor.")
            .departure(KDomain.DEPARTURE)
            .needs(GHI, DNI)
            .judges(GHI, DNI)
            .settings(KDomain.FLOOR, KDomain.ZENITH)
            .effect(Effect.SUSPECT)
            .comparative()
            .build(KnAboveKt::new);

    private final KDomain domain;

    private KnAboveKt(Tuning tuning) {
        domain = new KDomain(tuning);
    }

    @Override
    public void judge(Window window, Findings findings) {
        Observation now = window.now();
        if (domain.holds(Math.max(now.get(GHI), now.horizontalBeam()), now.sun())) {
            findings.atMost(GHI, now.kn(), now.kt());
            findings.atMost(DNI, now.kn(), now.kt());
        }
    }
}
