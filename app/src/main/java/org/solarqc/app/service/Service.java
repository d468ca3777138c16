package org.solarqc.app.service;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.solarqc.alerting.delivery.Delivery;
import org.solarqc.alerting.delivery.Visit;
import org.solarqc.app.config.Configuration;
import org.solarqc.console.Console;
import org.solarqc.console.HttpSettings;
import org.solarqc.console.WebServer;
import org.solarqc.model.Alert;
import org.solarqc.model.Cause;
import org.solarqc.model.Count;
import org.solarqc.model.feed.Source;
import org.solarqc.model.feed.SourceStatus;
import org.solarqc.model.json.AlertJson;
import org.solarqc.model.json.Json;
import org.solarqc.streams.Cluster;
import org.solarqc.streams.ClusterWatch;
import org.solarqc.streams.KafkaSettings;
import org.solarqc.streams.KafkaSink;
import org.solarqc.streams.QcService;
import org.solarqc.streams.Subscription;
import org.solarqc.streams.Topic;

/** Starts the parts of the service in order, and answers for their health. */
public final class Service implements WebServer.Vitals {
    /** How long a source waits for Kafka before it is told to keep its record and try again. */
    private static final Duration SEND_PATIENCE = Duration.ofMinutes(2);

    private final Configuration config;
    private final Set<Role> roles;
    private final Lifetime lifetime;
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<String, BooleanSupplier> healthyUnless = new LinkedHashMap<>();

    public Service(Configuration config, Set<Role> roles, Lifetime lifetime) {
        this.config = config;
        this.roles = roles;
        this.lifetime = lifetime;
    }

    /** Returns once everything runs, having printed where to find it. Alerts are printed as they come. */
    public void start(DataFolder folder, HttpSettings http, PrintWriter out) {
        KafkaSettings kafka = config.kafka();
        LogFile.start(folder.path());
        lifetime.watchThreads();
        healthyUnless.put("the data folder's disk is full", folder::hasRoom);
        Ports.requireFree(http.host(), http.port(), "--http-port or http.port");
        if (kafka.isEmbedded()) {
            Ports.requireFree(kafka.host(), kafka.port(), "kafka.port");
            lifetime.keep(new EmbeddedKafka(kafka, folder.path().resolve("kafka")));
        }
        Cluster cluster = lifetime.keep(new Cluster(kafka));
        Cluster.Layout layout = cluster.createTopics();
        ClusterWatch watch = lifetime.keep(new ClusterWatch(cluster));
        healthyUnless.put("Kafka does not answer", watch::isReachable);
        List.of(new JvmMemoryMetrics(), new JvmThreadMetrics(), new ProcessorMetrics(), new UptimeMetrics())
                .forEach(binder -> binder.bindTo(meters));
        Gauge.builder("solarqc.stations", config.feeds()::size)
                .description("Stations in the configuration")
                .register(meters);
        Gauge.builder("solarqc.healthy", () -> problems().isEmpty() ? 1 : 0)
                .description("1 while /healthz finds no problem")
                .register(meters);

        // Before screening starts, so that no alert is missed, and printed after the addresses below.
        var announced = new CompletableFuture<Void>();
        if (roles.contains(Role.ALERTING)) {
            Subscription alerts = lifetime.keep(new Subscription(kafka, Topic.ALERTS, 0, record -> {
                announced.join();
                print(AlertJson.read(Json.tree(record)), out);
            }));
            healthyUnless.put("alerts are no longer followed", alerts::isRunning);
            if (!config.notifications().routes().isEmpty()) {
                var delivery = lifetime.keep(new Delivery(
                        config.notifications(), folder.path().resolve("notifications"), Clock.systemUTC(), meters));
                delivery.start();
                lifetime.keep(new DeliveryFeed(kafka, cluster, delivery, lifetime::fail));
                healthyUnless.put("notifications cannot be stored or sent", delivery::isWorking);
            }
        }
        if (roles.contains(Role.QC)) {
            var instance =
                    new QcService.Instance(folder.instanceId(), folder.path().resolve("state"));
            QcService qc = lifetime.keep(
                    new QcService(kafka, layout, config.fleet(), instance, watch, meters, lifetime::fail));
            healthyUnless.put("screening has stopped", qc::isRunning);
            healthyUnless.put("screening has waited over five minutes for its partitions", () -> !qc.isStuck());
        }
        if (roles.contains(Role.INGEST)) {
            startSources();
        }
        int port = serve(http, folder);
        out.printf(
                "%s: http://%s:%d/%s%n",
                roles.contains(Role.CONSOLE) ? "Console" : "Metrics",
                http.host(),
                port,
                roles.contains(Role.CONSOLE) ? "" : "metrics");
        out.printf("Kafka:   %s, topics %s.*%n", kafka.servers(), kafka.prefix());
        out.printf("Data:    %s%n", folder.path());
        out.printf(
                "Ready, with %s and %s. Ctrl-C stops.%n",
                Count.of(config.feeds().size(), "station"), Count.of(sources().size(), "source"));
        announced.complete(null);
    }

    /** A cleaning is over as soon as it is known, and one line says so. */
    private static void print(Alert alert, PrintWriter out) {
        if (alert.cause() != Cause.CLEANING_DETECTED || alert.state() == Alert.State.FIRING) {
            out.println(AlertLine.of(alert));
        }
    }

    private void startSources() {
        KafkaSink sink = lifetime.keep(new KafkaSink(config.kafka(), SEND_PATIENCE, meters));
        for (Source source : config.sources()) {
            lifetime.keep(source).start(sink);
        }
        lifetime.keep(new SourceMeters(config.sources(), meters));
    }

    private int serve(HttpSettings http, DataFolder folder) {
        WebServer.Routes routes = null;
        if (roles.contains(Role.CONSOLE)) {
            var services = new Console.Services(Service::reasonsToVisit, UploadCheck::check);
            Console console =
                    lifetime.keep(new Console(config.kafka(), config.fleet(), folder.path(), services, meters));
            healthyUnless.put("the archive is not being written; see the log", console::isRunning);
            routes = console.routes();
        }
        return lifetime.keep(new WebServer(http, meters, this, routes)).port();
    }

    private static List<Alert> reasonsToVisit(List<Alert> open) {
        return Visit.plan(open).stream()
                .flatMap(visit -> visit.reasons().stream())
                .toList();
    }

    /** A source that cannot reach its logger is no fault of this process, so it is not among these. */
    @Override
    public List<String> problems() {
        return healthyUnless.entrySet().stream()
                .filter(probe -> !probe.getValue().getAsBoolean())
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public List<SourceStatus> sources() {
        return roles.contains(Role.INGEST)
                ? config.sources().stream().map(Source::status).toList()
                : List.of();
    }
}
