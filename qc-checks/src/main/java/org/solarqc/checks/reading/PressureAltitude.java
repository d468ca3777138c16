package org.solarqc.checks.reading;

import static org.solarqc.model.Channel.PRESSURE;

import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Effect;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.Setting;
import org.solarqc.checks.api.Tuning;
import org.solarqc.checks.api.Window;
import org.solarqc.model.Channel;

/** Weather moves the pressure only so far from what the elevation gives. */
public final class PressureAltitude implements Check.OfChannel {
    private static final Setting MARGIN = Setting.positive("margin", 30, "largest departure, hPa");

    public static final CheckType TYPE = CheckType.named("pressure-altitude")
            .source("Geuder et al. 2015, 2.11")
            .rule("The pressure is too far from the standard atmosphere's, 1013.25·(1 - 0.0065·H / 288.15)^5.25588.")
            .departure("""
                    Eq. 12 puts the station's temperature where that of sea level belongs, and fails good data on cold
                    mountain days. The standard atmosphere needs no temperature.""")
            .judges(PRESSURE)
            .settings(MARGIN)
            .effect(Effect.SUSPECT)
            .build(PressureAltitude::new);

    private final double expected;
    private final double margin;

    private PressureAltitude(Tuning tuning) {
        expected = tuning.station().site().standardPressure();
        margin = tuning.get(MARGIN);
    }

    @Override
    public void judge(Channel channel, double value, Window window, Findings findings) {
        findings.within(channel, value, expected - margin, expected + margin);
    }
}
