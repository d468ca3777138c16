package org.solarqc.streams;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Follows the committed records of one topic, in no consumer group. Only {@link #wake} is for other threads. */
public final class TopicReader implements AutoCloseable {
    public static final long FROM_BEGINNING = Long.MAX_VALUE;

    private final KafkaConsumer<byte[], byte[]> consumer;

    /** Starts this many records before the end of each partition. */
    public TopicReader(KafkaSettings settings, Topic topic, long back) {
        Properties properties = settings.client(Map.of(
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                false,
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                5000));
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        List<TopicPartition> partitions = consumer.partitionsFor(settings.topic(topic)).stream()
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
        consumer.assign(partitions);
        Map<TopicPartition, Long> first = consumer.beginningOffsets(partitions);
        consumer.endOffsets(partitions)
                .forEach((partition, end) ->
                        consumer.seek(partition, Math.max(first.getOrDefault(partition, 0L), end - back)));
    }

    /** The values that are there, or that come within the wait. */
    public List<byte[]> poll(Duration wait) {
        var values = new ArrayList<byte[]>();
        try {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(wait)) {
                if (record.value() != null) {
                    values.add(record.value());
                }
            }
        } catch (WakeupException e) {
            return List.of();
        }
        return values;
    }

    /** Whether every record that the broker has mentioned has been read. */
    public boolean isAtEnd() {
        return consumer.assignment().stream()
                .allMatch(partition -> consumer.currentLag(partition).orElse(0) <= 0);
    }

    /** Makes a waiting {@link #poll} return. */
    public void wake() {
        consumer.wakeup();
    }

    @Override
    public void close() {
        consumer.close();
    }
}
