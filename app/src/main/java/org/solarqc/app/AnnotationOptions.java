package org.solarqc.app;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.slf4j.LoggerFactory;
import org.solarqc.alerting.delivery.Ledger;
import org.solarqc.app.config.Configuration;
import org.solarqc.model.Annotation;
import org.solarqc.model.InputException;
import org.solarqc.model.json.AlertJson;
import org.solarqc.model.json.AnnotationJson;
import org.solarqc.model.json.Json;
import org.solarqc.streams.Cluster;
import org.solarqc.streams.KafkaSettings;
import org.solarqc.streams.KafkaSink;
import org.solarqc.streams.Topic;
import org.solarqc.streams.TopicReader;
import picocli.CommandLine.Option;

/** What the commands that write annotations share: who says what, and the way to the running service. */
final class AnnotationOptions {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @Option(names = "--config", required = true, paramLabel = "FILE", description = "The service's configuration.")
    private Path file;

    @Option(names = "--comment", paramLabel = "TEXT", description = "Why, or what you will do.")
    private String comment = "";

    @Option(names = "--by", paramLabel = "NAME", description = "Who you are (default: your user name).")
    private String author = System.getProperty("user.name", "");

    Configuration configuration() {
        return Configuration.read(file);
    }

    Annotation make(String id, String station, Annotation.Subject subject) {
        return new Annotation(id, station, now(), author, comment, false, subject);
    }

    Annotation withdraw(Annotation annotation) {
        return annotation.withdrawnBy(author, now());
    }

    static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.SECONDS);
    }

    /** The open alerts, acknowledgements and silences as they stand. */
    static Ledger ledger(KafkaSettings kafka) {
        try (var cluster = new Cluster(kafka)) {
            cluster.partitionsOf(Topic.ANNOTATIONS);
        }
        var ledger = new Ledger();
        readAll(kafka, Topic.ALERTS, json -> ledger.take(AlertJson.read(json)));
        readAll(kafka, Topic.ANNOTATIONS, json -> ledger.take(AnnotationJson.read(json)));
        return ledger;
    }

    private static void readAll(KafkaSettings kafka, Topic topic, Consumer<JsonNode> handler) {
        try (var reader = new TopicReader(kafka, topic, TopicReader.FROM_BEGINNING)) {
            reader.catchUp(record -> {
                try {
                    handler.accept(Json.tree(record.value()));
                } catch (InputException e) {
                    LoggerFactory.getLogger(AnnotationOptions.class).debug("skipped a record: {}", e.getMessage());
                }
            });
        } catch (KafkaException e) {
            throw new InputException(kafka + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** Returns once Kafka has them all. */
    static void write(KafkaSettings kafka, List<Annotation> annotations) {
        try (var sink = new KafkaSink(kafka, PATIENCE, new CompositeMeterRegistry())) {
            annotations.stream().map(sink::annotate).toList().forEach(CompletableFuture::join);
        } catch (CompletionException e) {
            throw new InputException(kafka + " did not take it (" + e.getMessage() + "); try again", e);
        }
    }
}
