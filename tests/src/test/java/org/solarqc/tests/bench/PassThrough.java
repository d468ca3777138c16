package org.solarqc.tests.bench;

import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/** The ceiling: a topology that only copies the readings, exactly once, with large batches and no compression. */
public final class PassThrough {
    static final String NAME = "pass-through";

    private PassThrough() {}

    public static void main(String[] arguments) {
        var topology = new StreamsBuilder();
        topology.stream(Network.READINGS, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                .to(NAME, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
        var settings = new Properties();
        settings.putAll(Map.of(
                "bootstrap.servers",
                arguments[0],
                "application.id",
                NAME,
                "state.dir",
                NAME,
                "processing.guarantee",
                "exactly_once_v2",
                "commit.interval.ms",
                100,
                "producer.batch.size",
                256 << 10,
                "producer.linger.ms",
                20));
        new KafkaStreams(topology.build(), settings).start();
    }
}
