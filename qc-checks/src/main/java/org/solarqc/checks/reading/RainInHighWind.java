package org.solarqc.checks.reading;

import static org.solarqc.model.Channel.PRECIPITATION;
import static org.solarqc.model.Channel.WIND_SPEED;

import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Effect;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.Setting;
import org.solarqc.checks.api.Tuning;
import org.solarqc.checks.api.Window;
import org.solarqc.model.Channel;

/** A gale can shake a tipping bucket into counting rain. */
public final class RainInHighWind implements Check.OfChannel {
    private static final Setting WIND = Setting.positive("wind", 17, "largest wind speed during rain, m/s");

    public static final CheckType TYPE = CheckType.named("rain-in-high-wind")
            .source("Geuder et al. 2015, 2.13")
            .rule("Rain was counted while the wind was above the limit.")
            .needs(WIND_SPEED)
            .judges(PRECIPITATION)
            .settings(WIND)
            .effect(Effect.SUSPECT)
            .build(RainInHighWind::new);

    private final double wind;

    private RainInHighWind(Tuning tuning) {
        wind = tuning.get(WIND);
    }

    @Override
    public void judge(Channel channel, double value, Window window, Findings findings) {
        if (value > 0) {
            findings.atMost(channel, window.now().get(WIND_SPEED), wind);
        }
    }
}
