package org.solarqc.checks.reading;

import static org.solarqc.model.Channel.TEMP_AIR;
import static org.solarqc.model.Channel.TEMP_LOGGER;

import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.Setting;
import org.solarqc.checks.api.Tuning;
import org.solarqc.checks.api.Window;
import org.solarqc.model.Channel;
import org.solarqc.model.Quantity;

/** A logger or a sensor body is never far from the air's temperature. */
public final class TemperatureCoincidence implements Check.OfChannel {
    private static final Setting LOGGER = Setting.positive("logger", 15, "largest difference from the air, K");
    private static final Setting SENSOR = Setting.positive("sensor", 20, "the same for an irradiance sensor, K");

    public static final CheckType TYPE = CheckType.named("temperature-coincidence")
            .source("Geuder et al. 2015, 2.9")
            .rule("The logger or an irradiance sensor is too much warmer or colder than the air.")
            .departure("Only the housing is flagged, since one in the sun or with a heater is the usual reason.")
            .needs(TEMP_AIR)
            .judges(
                    TEMP_LOGGER,
                    Channel.of(Quantity.TEMP_GHI_SENSOR),
                    Channel.of(Quantity.TEMP_DNI_SENSOR),
                    Channel.of(Quantity.TEMP_DHI_SENSOR))
            .settings(LOGGER, SENSOR)
            .build(TemperatureCoincidence::new);

    private final double logger;
    private final double sensor;

    private TemperatureCoincidence(Tuning tuning) {
        logger = tuning.get(LOGGER);
        sensor = tuning.get(SENSOR);
    }

    @Override
    public void judge(Channel channel, double value, Window window, Findings findings) {
        findings.atMost(
                channel,
                Math.abs(value - window.now().get(TEMP_AIR)),
                channel.quantity() == Quantity.TEMP_LOGGER ? logger : sensor);
    }
}
