package org.solarqc.checks.reading;

import static org.solarqc.model.Channel.MAINS;

import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.Setting;
import org.solarqc.checks.api.Tuning;
import org.solarqc.checks.api.Window;
import org.solarqc.model.Channel;

/** Without grid power, a station lasts as long as its UPS. */
public final class Mains implements Check.OfChannel {
    private static final Setting SHARE =
            Setting.of("share", 1, "least share of the interval with power").between(0, 1);

    public static final CheckType TYPE = CheckType.named("mains")
            .source("Geuder et al. 2015, 2.15")
            .rule("Grid power was absent.")
            .judges(MAINS)
            .settings(SHARE)
            .build(Mains::new);

    private final double share;

    private Mains(Tuning tuning) {
        share = tuning.get(SHARE);
    }

    @Override
    public void judge(Channel channel, double value, Window window, Findings findings) {
        findings.atLeast(channel, value, share);
    }
}
