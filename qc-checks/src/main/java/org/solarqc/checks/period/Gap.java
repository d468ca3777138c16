package org.solarqc.checks.period;

import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.api.Setting;
import org.solarqc.checks.api.Stretch;
import org.solarqc.checks.api.Tuning;
import org.solarqc.model.Channel;

/** Values that should be there and are not. */
public final class Gap implements Check.OfPeriod {
    private static final Setting SHARE =
            Setting.of("share", 1, "least share of the expected values").between(0, 1);

    public static final CheckType TYPE = CheckType.named("gap")
            .source("Geuder et al. 2015, 2.1; Ameen et al. 2018, 2.2.1")
            .rule("""
                    An hour or a day has fewer values of a channel than it should. Each run of absent readings is also
                    published as a period of its own, cut at midnight.""")
            .judgesAll()
            .settings(SHARE)
            .build(Gap::new);

    private final double share;

    private Gap(Tuning tuning) {
        share = tuning.get(SHARE);
    }

    @Override
    public void judge(Stretch period, Findings findings) {
        for (Channel channel : period.channels()) {
            int present = 0;
            for (Observation reading : period.readings()) {
                present += reading.has(channel) ? 1 : 0;
            }
            findings.atLeast(channel, present, share * period.expected());
        }
    }
}
