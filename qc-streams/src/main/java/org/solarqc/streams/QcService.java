package org.solarqc.streams;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;

/** The running topology. */
public final class QcService implements AutoCloseable {
    /**
     * This process as a member of the consumer group.
     *
     * @param id the same after a restart, which spares the group from waiting out a dead member
     */
    public record Instance(String id, Path stateFolder) {}

    private final KafkaStreams streams;
    private final KafkaStreamsMetrics streamsMetrics;

    /** Starts at once. If screening fails in a way that Streams cannot mend, it stops and {@code onFailure} is told. */
    public QcService(
            KafkaSettings kafka,
            Cluster.Layout layout,
            Fleet fleet,
            Instance instance,
            ClusterWatch watch,
            MeterRegistry meters,
            Consumer<Throwable> onFailure) {
        streams = new KafkaStreams(
                QcTopology.build(kafka, fleet, layout.partitions(), watch::isReachable, meters),
                properties(kafka, layout, instance));
        streams.setUncaughtExceptionHandler(failure -> {
            if (isTimeout(failure)) {
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
            onFailure.accept(failure);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        streamsMetrics = new KafkaStreamsMetrics(streams);
        streams.start();
        streamsMetrics.bindTo(meters);
    }

    private static boolean isTimeout(@Nullable Throwable failure) {
        return failure != null
                && (failure instanceof org.apache.kafka.common.errors.TimeoutException
                        || isTimeout(failure.getCause()));
    }

    private static Properties properties(KafkaSettings kafka, Cluster.Layout layout, Instance instance) {
        var defaults = new HashMap<String, Object>();
        defaults.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, layout.replication());
        layout.durability().forEach((key, value) -> defaults.put(StreamsConfig.topicPrefix(key), value));
        defaults.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, kafka.isEmbedded() ? 0 : 1);
        defaults.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 100);
        // Order between the input topics does not matter, so there is nothing to wait for.
        defaults.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, -1);
        defaults.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), instance.id());
        defaults.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 256 << 10);
        defaults.put(StreamsConfig.producerPrefix(ProducerConfig.LINGER_MS_CONFIG), 20);
        defaults.put(StreamsConfig.producerPrefix(ProducerConfig.COMPRESSION_TYPE_CONFIG), "lz4");
        defaults.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), Cluster.LARGEST_RECORD);
        // The standard ten seconds can pass while one batch of late data is screened on a busy machine.
        defaults.put(StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 60_000);
        Properties properties = kafka.client(defaults);
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, kafka.screeningGroup());
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        properties.put(StreamsConfig.STATE_DIR_CONFIG, instance.stateFolder().toString());
        return properties;
    }

    /** Whether readings are being screened, or will be once partitions have been dealt out. */
    public boolean isRunning() {
        return streams.state().isRunningOrRebalancing();
    }

    @Override
    public void close() {
        streamsMetrics.close();
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(Duration.ofSeconds(20)));
    }
}
