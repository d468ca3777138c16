package org.solarqc.alerting;

import java.util.List;
import java.util.Map;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.engine.Screened;
import org.solarqc.checks.memory.Flatline;
import org.solarqc.model.Cause;
import org.solarqc.model.Channel;
import org.solarqc.model.Flag;
import org.solarqc.model.Severity;
import org.solarqc.model.Station;

/** One sensor that repeats its value. The flag has already waited, so the alert does not. */
final class StuckDetector implements Detector {
    private static final double MOVING_MINUTES = 10;

    private final Channel channel;
    private final String name;
    private final double stepMinutes;
    private final Evidence evidence;

    StuckDetector(Channel channel, Station station, DiagnosisState state) {
        this.channel = channel;
        this.name = "stuck " + channel;
        this.stepMinutes = (double) station.step().toMinutes();
        this.evidence = state.evidence(name);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean wants(Observation reading) {
        return reading.has(channel);
    }

    @Override
    public void observe(Screened reading, Casebook cases) {
        double value = reading.observation().get(channel);
        Flag flat = reading.flag(Flatline.TYPE, channel);
        if (flat != null) {
            evidence.support(reading.time() - Math.round(flat.value() * 60), MOVING_MINUTES, MOVING_MINUTES);
            cases.raise(new Concern(
                    Cause.SENSOR_STUCK,
                    Severity.WARNING,
                    List.of(channel),
                    evidence.since(),
                    "The " + Words.sensor(channel) + " is stuck: it has read " + Words.value(channel, value) + " since "
                            + Words.time(evidence.since()) + ".",
                    "Check the sensor, its cable and its input on the logger. A digital sensor may only need its power cycled.",
                    Map.of("value", value, "minutes", flat.value())));
        } else if (hasMoved(value, cases) && evidence.refute(stepMinutes)) {
            cases.resolve(Cause.SENSOR_STUCK, channel, "The " + Words.sensor(channel) + " moves again.");
        }
    }

    /** After a gap the flag needs time to return, and meanwhile the same value is no sign of health. */
    private boolean hasMoved(double value, Casebook cases) {
        return Math.abs(value - cases.evidence(Cause.SENSOR_STUCK, channel, "value")) > 0.0005;
    }
}
