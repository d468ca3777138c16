package org.solarqc.checks.reading;

import static org.solarqc.model.Channel.DHI;
import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.GHI;

import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Effect;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.PerComponent;
import org.solarqc.checks.api.Setting;
import org.solarqc.checks.api.Tuning;
import org.solarqc.checks.api.Window;
import org.solarqc.model.Channel;

/** Sensors read a little below zero at night, each kind by its own amount. */
public final class LowerLimit implements Check.OfChannel {
    private static final Setting GLOBAL = Setting.of("ghi", -5, "W/m²; -1 for a photodiode");
    private static final Setting DIRECT = Setting.of("dni", -1, "W/m²");
    private static final Setting DIFFUSE = Setting.of("dhi", -5, "W/m²; -1 for a photodiode");

    public static final CheckType TYPE = CheckType.named("lower-limit")
            .source("Geuder et al. 2015, 2.2")
            .rule("An irradiance is below its sensor's limit.")
            .departure("The paper gives -5 to \"GHI and DNI with pyranometers\", and must mean GHI and DHI.")
            .judges(GHI, DNI, DHI)
            .settings(GLOBAL, DIRECT, DIFFUSE)
            .effect(Effect.SUSPECT)
            .build(LowerLimit::new);

    private final PerComponent limits;

    private LowerLimit(Tuning tuning) {
        limits = new PerComponent(tuning, GLOBAL, DIRECT, DIFFUSE);
    }

    @Override
    public void judge(Channel channel, double value, Window window, Findings findings) {
        findings.atLeast(channel, value, limits.of(channel));
    }
}
