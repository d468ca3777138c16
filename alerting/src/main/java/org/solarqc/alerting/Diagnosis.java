package org.solarqc.alerting;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.solarqc.checks.Rules;
import org.solarqc.checks.engine.Screened;
import org.solarqc.checks.memory.Flatline;
import org.solarqc.model.Alert;
import org.solarqc.model.Cause;
import org.solarqc.model.Channel;
import org.solarqc.model.Severity;

/** Passes one station's screened readings to its detectors, in the station's own time. */
final class Diagnosis {
    private final Rules rules;
    private final DiagnosisState state;
    private final Casebook cases;
    private final List<Detector> detectors = new ArrayList<>();
    private final Set<Channel> watched = new HashSet<>();
    private List<Channel> lastChannels = List.of();

    Diagnosis(Rules rules, AlertRules alertRules, DiagnosisState state, Consumer<Alert> publish) {
        this.rules = rules;
        this.state = state;
        this.cases = new Casebook(rules.station(), alertRules, state, publish);
        detectors.add(new TrackerDetector(rules.station(), state));
        detectors.add(new DewDetector(rules.station(), state));
        detectors.add(new CleaningDetector(state));
        detectors.add(new BatteryDetector(rules, state));
        detectors.add(new MainsDetector(rules.station(), state));
    }

    void observe(Screened reading) {
        if (reading.time() > state.latest) {
            state.latest = reading.time();
            cases.resolve(Cause.STATION_SILENT, null, "The station reports again.");
        }
        watch(reading.observation().values().channels());
        for (Detector detector : detectors) {
            if (!detector.wants(reading.observation())) {
                continue;
            }
            if (reading.time() > state.seen.getOrDefault(detector.name(), Long.MIN_VALUE)) {
                state.seen.put(detector.name(), reading.time());
                detector.observe(reading, cases);
            } else {
                detector.revised(reading, cases);
            }
        }
    }

    /** Gives each sensor its own detectors when it first appears. */
    private void watch(List<Channel> channels) {
        if (channels.equals(lastChannels)) {
            return;
        }
        lastChannels = channels;
        for (Channel channel : channels) {
            if (watched.add(channel) && Flatline.TYPE.judges().contains(channel.quantity())) {
                detectors.add(new StuckDetector(channel, rules.station(), state));
            }
        }
    }

    /** Makes the readings after this time count as new again. */
    void rewind(long time) {
        state.latest = Math.min(state.latest, time);
        state.seen.replaceAll((detector, seen) -> Math.min(seen, time));
    }

    void silent(Instant listeningSince) {
        boolean heard = state.latest != Long.MIN_VALUE;
        long since = heard ? state.latest : listeningSince.getEpochSecond();
        boolean hasBattery = !Double.isNaN(state.batteryVolts);
        String summary = heard
                ? "The station has sent nothing since its reading of " + Words.time(since) + "."
                : "The station has never sent a reading; solarqc has listened since " + Words.time(since) + ".";
        cases.raise(new Concern(
                Cause.STATION_SILENT,
                Severity.CRITICAL,
                List.of(),
                since,
                summary + (hasBattery ? Words.format(" Its battery was at %.1f V.", state.batteryVolts) : ""),
                "Check the source's state and the rejected records, then the link, the logger and its power.",
                hasBattery ? Map.of("volts", state.batteryVolts) : Map.of()));
    }
}
