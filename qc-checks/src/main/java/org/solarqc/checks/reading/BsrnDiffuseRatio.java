package org.solarqc.checks.reading;

import static org.solarqc.model.Channel.DHI;
import static org.solarqc.model.Channel.GHI;

import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Effect;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.api.Setting;
import org.solarqc.checks.api.Tuning;
import org.solarqc.checks.api.Window;

/** Diffuse is part of global, and cannot exceed it. */
public final class BsrnDiffuseRatio implements Check.OfReading {
    private static final Setting HIGH_SUN = Setting.positive("high_sun", 1.05, "largest DHI / GHI");
    private static final Setting LOW_SUN = Setting.positive("low_sun", 1.10, "the same at low sun");

    public static final CheckType TYPE = CheckType.named("bsrn-diffuse-ratio")
            .source("Jodhpur thesis, eq. 4.12-4.13; Geuder et al. 2015, eq. 7")
            .rule("DHI / GHI is above the limit, while GHI is above the floor.")
            .departure("Neither text has BSRN's floor, without which every dawn fails.")
            .needs(GHI, DHI)
            .judges(GHI, DHI)
            .settings(HIGH_SUN, LOW_SUN, BsrnDomain.FLOOR, BsrnDomain.LOW_SUN, BsrnDomain.LAST_ZENITH)
            .effect(Effect.SUSPECT)
            .comparative()
            .build(BsrnDiffuseRatio::new);

    private final BsrnDomain domain;

    private BsrnDiffuseRatio(Tuning tuning) {
        domain = new BsrnDomain(tuning, HIGH_SUN, LOW_SUN);
    }

    @Override
    public void judge(Window window, Findings findings) {
        Observation now = window.now();
        if (domain.holds(now.get(GHI), now.sun())) {
            findings.atMost(GHI, now.diffuseFraction(), domain.limit(now.sun()));
            findings.atMost(DHI, now.diffuseFraction(), domain.limit(now.sun()));
        }
    }
}
