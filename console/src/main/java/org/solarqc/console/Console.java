package org.solarqc.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.javalin.config.RoutesConfig;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import org.solarqc.model.Severity;
import org.solarqc.model.Station;
import org.solarqc.model.json.AlertJson;
import org.solarqc.model.json.Json;
import org.solarqc.streams.KafkaSettings;
import org.solarqc.streams.Subscription;
import org.solarqc.streams.Topic;
import org.solarqc.streams.TopicReader;

/** Follows the topics, and answers for the fleet and its alerts. */
public final class Console implements AutoCloseable {
    /** Enough of each partition to find its stations' newest readings after a restart. */
    private static final long RECENT_READINGS = 20_000;

    private final FleetView view;
    private final List<Subscription> subscriptions;

    public Console(KafkaSettings kafka, List<Station> stations, MeterRegistry meters) {
        view = new FleetView(stations);
        subscriptions = List.of(
                new Subscription(kafka, Topic.FLAGGED, RECENT_READINGS, view::flagged),
                new Subscription(kafka, Topic.ALERTS, TopicReader.FROM_BEGINNING, view::alert));
        for (Severity severity : Severity.values()) {
            Gauge.builder(
                            "solarqc.alerts.firing",
                            () -> view.firing().stream()
                                    .filter(alert -> alert.severity() == severity)
                                    .count())
                    .description("Alerts that are firing now")
                    .tag("severity", severity.label())
                    .register(meters);
        }
    }

    void serve(RoutesConfig routes) {
        routes.get("/api/stations", context -> WebServer.json(context, view.stations()));
        routes.get("/api/alerts", context -> {
            String state = context.queryParam("state");
            String station = context.queryParam("station");
            ArrayNode alerts = JsonNodeFactory.instance.arrayNode();
            view.alerts().stream()
                    .filter(alert -> state == null || alert.state().label().equals(state))
                    .filter(alert -> station == null || alert.station().equals(station))
                    .forEach(alert -> alerts.add(Json.tree(AlertJson.write(alert))));
            WebServer.json(context, alerts);
        });
    }

    public boolean isRunning() {
        return subscriptions.stream().allMatch(Subscription::isRunning);
    }

    @Override
    public void close() {
        subscriptions.forEach(Subscription::close);
    }
}
