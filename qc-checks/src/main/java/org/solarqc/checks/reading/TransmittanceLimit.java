package org.solarqc.checks.reading;

import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.GHI;

import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.Setting;
import org.solarqc.checks.api.Tuning;
import org.solarqc.checks.api.Window;
import org.solarqc.model.Channel;

/** The upper limits of Kn and Kt, which differ only in their channel. */
public final class TransmittanceLimit implements Check.OfChannel {
    private static final Setting KN_MOST = Setting.positive("kn", 0.8, "largest DNI / E0");
    private static final Setting KT_MOST = Setting.positive("kt", 1, "largest GHI / (E0·μ)");

    public static final CheckType KN =
            declare("kn-limit", DNI, KN_MOST, "Kn is above the limit, as it can be on a high, dry site.");
    public static final CheckType KT =
            declare("kt-limit", GHI, KT_MOST, "Kt is above the limit, as it can be beside a bright cloud.");

    private final KDomain domain;
    private final double limit;

    private TransmittanceLimit(Tuning tuning, Setting most) {
        domain = new KDomain(tuning);
        limit = tuning.get(most);
    }

    private static CheckType declare(String name, Channel channel, Setting most, String rule) {
        return CheckType.named(name)
                .source("Geuder et al. 2015, 2.4")
                .rule(rule)
                .departure(KDomain.DEPARTURE)
                .judges(channel)
                .settings(most, KDomain.FLOOR, KDomain.ZENITH)
                .build(tuning -> new TransmittanceLimit(tuning, most));
    }

    @Override
    public void judge(Channel channel, double value, Window window, Findings findings) {
        if (domain.holds(value, window.now().sun())) {
            findings.atMost(channel, window.now().transmittance(channel), limit);
        }
    }
}
