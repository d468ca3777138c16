package org.solarqc.checks.reading;

import static org.solarqc.model.Channel.DNI;

import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Effect;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.api.Setting;
import org.solarqc.checks.api.StationPressure;
import org.solarqc.checks.api.Tuning;
import org.solarqc.checks.api.Window;
import org.solarqc.checks.sun.Bird;
import org.solarqc.model.Channel;

/** No beam is stronger than that of the clearest possible sky. */
public final class BirdLimit implements Check.OfChannel {
    private static final Setting OZONE =
            Setting.of("ozone", Bird.CLEAREST.ozone(), "atm-cm").between(0, 1);
    private static final Setting WATER =
            Setting.of("water", Bird.CLEAREST.water(), "precipitable, cm").between(0, 10);
    private static final Setting AEROSOL = Setting.of("aerosol", Bird.CLEAREST.aerosol(), "broadband optical depth")
            .between(0, 1);
    private static final Setting ZENITH = Setting.maxZenith(85);

    public static final CheckType TYPE = CheckType.named("bird-limit")
            .source("Geuder et al. 2015, 2.3")
            .rule("DNI is above that of Bird's model for a perfectly clear sky.")
            .departure("""
                    The model gets the station's pressure, measured or else from its elevation; with that of sea level,
                    good mountain data fails. Near the horizon the model is wrong, and nothing is tested.""")
            .judges(DNI)
            .settings(OZONE, WATER, AEROSOL, ZENITH)
            .effect(Effect.SUSPECT)
            .build(BirdLimit::new);

    private final Bird model;
    private final StationPressure pressure;
    private final double zenith;

    private BirdLimit(Tuning tuning) {
        model = new Bird(
                tuning.get(OZONE),
                tuning.get(WATER),
                tuning.get(AEROSOL),
                Bird.CLEAREST.forwardScatter(),
                Bird.CLEAREST.albedo());
        pressure = new StationPressure(tuning.station());
        zenith = tuning.get(ZENITH);
    }

    @Override
    public void judge(Channel channel, double value, Window window, Findings findings) {
        Observation now = window.now();
        if (now.sun().zenith() < zenith) {
            findings.atMost(
                    channel, value, model.at(now.sun(), pressure.at(now)).dni());
        }
    }
}
