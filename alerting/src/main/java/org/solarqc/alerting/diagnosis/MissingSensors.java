package org.solarqc.alerting.diagnosis;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.solarqc.checks.engine.Screened;
import org.solarqc.model.Alert;
import org.solarqc.model.Cause;
import org.solarqc.model.Channel;
import org.solarqc.model.Quantity;
import org.solarqc.model.Severity;

/** Sensors that have given values before and give none now, while the station goes on reporting. */
final class MissingSensors extends Detector {
    static final String MINUTES = "minutes_missing";

    /** Longer than a calibration or a cable change takes, and than an hourly table lags. */
    private static final long PATIENCE = Duration.ofHours(2).toSeconds();

    /** After this, a sensor has been taken away rather than lost. */
    private static final long RETIRED = Duration.ofDays(30).toSeconds();

    static final class Memory {
        /** When each sensor last gave a value, by channel. */
        final Map<Channel, Long> lastValue = new HashMap<>();

        long lastReading;
    }

    private final Memory memory;

    MissingSensors(Desk desk) {
        super("missing", desk);
        memory = desk.state().missing;
    }

    @Override
    boolean wants(Moment now) {
        return true;
    }

    /** Takes in every delivery, since each of a logger's tables brings its own channels. */
    void note(Screened reading) {
        long gap = reading.time() - memory.lastReading;
        if (gap < -PATIENCE) {
            // A replayed file may hold channels that the live feed never had.
            return;
        }
        if (gap > 0) {
            if (gap > 180 * stepMinutes) {
                // While the whole station was away, no sensor was missing.
                memory.lastValue.replaceAll(
                        (channel, time) -> memory.lastReading - time < PATIENCE ? time + gap : time);
            }
            memory.lastReading = reading.time();
        }
        Long time = reading.time();
        List<Channel> channels = reading.observation().values().channels();
        for (int i = 0; i < channels.size(); i++) {
            if (reading.observation().has(channels.get(i))) {
                Long replaced = memory.lastValue.put(channels.get(i), time);
                if (replaced != null && replaced > time) {
                    memory.lastValue.put(channels.get(i), replaced);
                }
            }
        }
    }

    @Override
    void observe(Moment now) {
        // Once in ten minutes is soon enough for a wait of hours.
        if (stepMinutes == 1 && Math.floorMod(now.time / 60, 10) != 0) {
            return;
        }
        boolean retired = memory.lastValue.values().removeIf(time -> now.time - time > RETIRED);
        List<Channel> missing = memory.lastValue.keySet().stream()
                .filter(channel -> isMissing(channel, now))
                .sorted()
                .toList();
        Alert open = cases.open(subject);
        if (missing.isEmpty()) {
            cases.resolve(
                    subject,
                    retired
                            ? "A sensor that has been missing for 30 days is taken to be removed."
                            : "All sensors give values again.");
        } else if (open == null) {
            cases.raise(subject, concern(missing, now));
        } else if (!open.channels().containsAll(missing)) {
            cases.update(subject, concern(missing, now));
        }
    }

    /** A vane may give no direction in a calm, and a button none until it is pressed. */
    private boolean isMissing(Channel channel, Moment now) {
        long patience = channel.quantity() == Quantity.WIND_DIRECTION ? 6 * PATIENCE : PATIENCE;
        return channel.quantity() != Quantity.SERVICE_BUTTON
                && now.time - memory.lastValue.getOrDefault(channel, now.time) > patience;
    }

    private Concern concern(List<Channel> missing, Moment now) {
        long since = missing.stream()
                        .mapToLong(channel -> memory.lastValue.getOrDefault(channel, now.time))
                        .min()
                        .orElseThrow()
                + Math.round(60 * stepMinutes);
        return new Concern(
                Cause.SENSOR_FAULT,
                Collections.disjoint(missing, Moment.COMPONENTS) ? Severity.WARNING : Severity.CRITICAL,
                missing,
                since,
                "Values are missing: the station reports, but "
                        + missing.stream().map(Channel::name).collect(Collectors.joining(", "))
                        + (missing.size() == 1 ? " has" : " have") + " given nothing since " + Words.time(since) + ".",
                "Check the cable and power of "
                        + (missing.size() == 1 ? "the " + Words.sensor(missing.get(0)) : "these sensors")
                        + ", and whether the logger's program has renamed a field.",
                Map.of(MINUTES, (now.time - since) / 60.0));
    }
}
