package org.solarqc.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.solarqc.model.Alert;
import org.solarqc.model.Durations;
import org.solarqc.model.Reading;
import org.solarqc.model.Station;
import org.solarqc.model.json.AlertJson;
import org.solarqc.model.json.Json;
import org.solarqc.model.json.ReadingJson;

/** The newest reading of each station and the last change of each alert, as read from the topics. Thread-safe. */
final class FleetView {
    private static final int MOST_RESOLVED = 10_000;

    private record Latest(Instant time, String json) {}

    private final List<Station> stations;
    private final Map<String, Latest> readings = new ConcurrentHashMap<>();
    private final Map<String, Alert> firing = new LinkedHashMap<>();
    private final Map<String, Alert> resolved = new LinkedHashMap<>();

    FleetView(List<Station> stations) {
        this.stations = stations;
    }

    void flagged(byte[] record) {
        Reading reading = ReadingJson.read(record);
        readings.merge(
                reading.station(),
                new Latest(reading.time(), new String(record, UTF_8)),
                (old, fresh) -> fresh.time().isBefore(old.time()) ? old : fresh);
    }

    synchronized void alert(byte[] record) {
        Alert alert = AlertJson.read(Json.tree(record));
        firing.remove(alert.id());
        resolved.remove(alert.id());
        (alert.state() == Alert.State.FIRING ? firing : resolved).put(alert.id(), alert);
        if (resolved.size() > MOST_RESOLVED) {
            resolved.remove(resolved.keySet().iterator().next());
        }
    }

    synchronized List<Alert> firing() {
        return List.copyOf(firing.values());
    }

    /** Firing alerts first, the most severe at the top; then the newest first. */
    synchronized List<Alert> alerts() {
        return Stream.concat(
                        firing.values().stream()
                                .sorted(Comparator.comparing(Alert::severity)
                                        .thenComparing(Alert::at)
                                        .reversed()),
                        resolved.values().stream()
                                .sorted(Comparator.comparing(Alert::at).reversed()))
                .toList();
    }

    ArrayNode stations() {
        Map<String, List<Alert>> open = firing().stream().collect(Collectors.groupingBy(Alert::station));
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        for (Station station : stations) {
            ObjectNode json = list.addObject()
                    .put("id", station.id())
                    .put("name", station.name())
                    .put("latitude", station.site().latitude())
                    .put("longitude", station.site().longitude())
                    .put("elevation", station.site().elevation())
                    .put("zone", station.zone().getId())
                    .put("step", Durations.format(station.step()))
                    .put("power", station.power().label());
            Latest latest = readings.get(station.id());
            json.set("last", latest == null ? null : Json.tree(latest.json().getBytes(UTF_8)));
            ArrayNode causes = json.putArray("alerts");
            open.getOrDefault(station.id(), List.of()).forEach(alert -> causes.add(alert.id()));
        }
        return list;
    }
}
