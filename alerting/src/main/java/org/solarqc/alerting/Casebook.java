package org.solarqc.alerting;

import java.time.Instant;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.solarqc.model.Alert;
import org.solarqc.model.Cause;
import org.solarqc.model.Channel;
import org.solarqc.model.Station;

/** A station's open alerts. Detectors may repeat themselves; only changes are published. */
final class Casebook {
    private final Station station;
    private final AlertRules rules;
    private final DiagnosisState state;
    private final Consumer<Alert> publish;

    Casebook(Station station, AlertRules rules, DiagnosisState state, Consumer<Alert> publish) {
        this.station = station;
        this.rules = rules;
        this.state = state;
        this.publish = publish;
    }

    /** Opens an alert, or makes an open one more severe. */
    void raise(Concern concern) {
        if (rules.off().contains(concern.cause())) {
            return;
        }
        Alert open = find(
                concern.cause(),
                concern.channels().isEmpty() ? null : concern.channels().get(0));
        if (open != null && open.severity().compareTo(concern.severity()) >= 0) {
            return;
        }
        var evidence = new TreeMap<String, Double>();
        concern.evidence().forEach((name, value) -> evidence.put(name, Math.rint(value * 1000) / 1000));
        Instant since = open == null ? Instant.ofEpochSecond(concern.since()) : open.since();
        var alert = new Alert(
                open == null ? id(concern) : open.id(),
                station.id(),
                concern.cause(),
                concern.severity(),
                Alert.State.FIRING,
                concern.channels(),
                since,
                now(since),
                concern.summary(),
                concern.action(),
                evidence);
        state.open.remove(open);
        state.open.add(alert);
        publish.accept(alert);
    }

    /** Resolves the alert of this cause and first channel, or of this cause alone if the channel is null. */
    void resolve(Cause cause, @Nullable Channel channel, String summary) {
        Alert open = find(cause, channel);
        if (open != null) {
            state.open.remove(open);
            publish.accept(new Alert(
                    open.id(),
                    open.station(),
                    cause,
                    open.severity(),
                    Alert.State.RESOLVED,
                    open.channels(),
                    open.since(),
                    now(open.since()),
                    summary,
                    "Nothing to do.",
                    open.evidence()));
        }
    }

    /** Records something that is over as soon as it is known. */
    void note(Concern concern) {
        raise(concern);
        resolve(concern.cause(), null, concern.summary());
    }

    boolean isOpen(Cause cause) {
        return find(cause, null) != null;
    }

    boolean isOpen(Cause cause, Channel channel) {
        return find(cause, channel) != null;
    }

    /** A figure of an open alert's evidence, or NaN. */
    double evidence(Cause cause, Channel channel, String figure) {
        Alert open = find(cause, channel);
        return open == null ? Double.NaN : open.evidence().getOrDefault(figure, Double.NaN);
    }

    private @Nullable Alert find(Cause cause, @Nullable Channel channel) {
        for (int i = 0; i < state.open.size(); i++) {
            Alert alert = state.open.get(i);
            if (alert.cause() == cause && (channel == null || alert.channels().indexOf(channel) == 0)) {
                return alert;
            }
        }
        return null;
    }

    /** A station that has never reported has no newest reading. */
    private Instant now(Instant otherwise) {
        return state.latest == Long.MIN_VALUE ? otherwise : Instant.ofEpochSecond(state.latest);
    }

    private String id(Concern concern) {
        String channel = concern.channels().isEmpty() ? "" : concern.channels().get(0) + ":";
        return station.id() + ":" + concern.cause().label() + ":" + channel
                + Instant.ofEpochSecond(concern.since()).toString().replaceAll("[-:]", "");
    }
}
