package org.solarqc.console;

import org.solarqc.console.api.CorrectionRoutes;
import org.solarqc.console.api.ExportRoute;

import org.solarqc.streams.Fleet;

import org.solarqc.console.api.AlertRoutes;
import org.solarqc.model.Annotation;
import org.solarqc.console.api.AnnotationRoutes;
import org.solarqc.console.archive.Archive;
import org.solarqc.console.archive.ArchiveFeed;
import org.solarqc.console.archive.ArchiveWriter;
import org.solarqc.console.archive.Batch;
import org.solarqc.console.api.CheckRoute;
import java.util.concurrent.CompletionException;
import java.time.Duration;
import org.solarqc.console.api.Events;
import org.solarqc.console.api.FleetRoutes;
import io.micrometer.core.instrument.Gauge;
import org.solarqc.streams.KafkaSettings;
import org.solarqc.streams.KafkaSink;
import java.util.List;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.Set;
import org.solarqc.model.Severity;
import org.solarqc.console.api.StationRoutes;

import io.javalin.config.RoutesConfig;
import io.javalin.http.ServiceUnavailableResponse;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import org.solarqc.console.api.Stations;
import org.solarqc.console.correct.Reprocessing;

/** Keeps the archive, and answers from it. */
public final class Console implements AutoCloseable {
    private static final Duration SEND_PATIENCE = Duration.ofSeconds(45);

    /** What the console needs from modules that it may not use. */
    public record Services(AlertRoutes.VisitPlan visits, CheckRoute.Checker checker) {}

    private final Stations stations;
    private final Services services;
    private final ArchiveWriter writer;
    private final Archive archive;
    private final FleetRoutes fleet;
    private final Events events = new Events();
    private final KafkaSink sink;
    private final ArchiveFeed feed;
    private final Reprocessing reprocessing;
    private final Duration horizon;

    public Console(KafkaSettings kafka, Fleet configured, Path dataFolder, Services services, MeterRegistry meters) {
        this.stations = new Stations(configured.members().values().stream().map(Fleet.Member::rules).toList());
        this.services = services;
        writer = new ArchiveWriter(dataFolder);
        archive = Archive.open(dataFolder);
        fleet = new FleetRoutes(stations, archive);
        sink = new KafkaSink(kafka, SEND_PATIENCE, new CompositeMeterRegistry());
        reprocessing = new Reprocessing(archive, kafka);
        horizon = configured.horizon();
        feed = new ArchiveFeed(kafka, writer, this::stored);
        for (Severity severity : Severity.values()) {
            Gauge.builder(
                            "solarqc.alerts.firing",
                            () -> archive.firing().stream().filter(alert -> alert.severity() == severity).count())
                    .description("Alerts that are firing now")
                    .tag("severity", severity.label())
                    .register(meters);
        }
    }

    void serve(RoutesConfig routes) {
        fleet.serve(routes);
        events.serve(routes);
        new StationRoutes(stations, archive).serve(routes);
        new AlertRoutes(stations, archive, services.visits()).serve(routes);
        new AnnotationRoutes(stations, archive, this::publish).serve(routes);
        new CorrectionRoutes(stations, archive, this::publish).serve(routes);
        new ExportRoute(stations, archive).serve(routes);
        new CheckRoute(services.checker()).serve(routes);
    }

    private void stored(Batch batch) {
        Set<String> changed = batch.stations();
        fleet.changed(changed);
        events.changed(changed, batch.hasNews());
    }

    /** The feed will bring it too, but its author should see it at once, even behind a backfill. */
    private void publish(Annotation annotation) {
        try {
            sink.annotate(annotation).join();
        } catch (CompletionException e) {
            throw new ServiceUnavailableResponse("Kafka did not confirm this; look whether it is listed, and try again if not");
        }
        writer.store(new Batch().add(annotation));
        stations.find(annotation.station()).ifPresent(rules -> reprocessing.after(annotation, rules, horizon));
    }

    public boolean isRunning() {
        return feed.isRunning();
    }

    @Override
    public void close() {
        events.close();
        feed.close();
        sink.close();
        archive.close();
        writer.close();
    }
}
