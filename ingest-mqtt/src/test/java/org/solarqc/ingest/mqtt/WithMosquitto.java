package org.solarqc.ingest.mqtt;

import static org.solarqc.ingest.mqtt.Fixtures.awaitConnected;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.solarqc.model.feed.ReadingSink;
import org.solarqc.model.feed.Source;
import org.solarqc.testing.Mosquitto;

/** Gives each test a real Mosquitto of its own, and sources that read it. */
abstract class WithMosquitto {
    static final String TOPIC = "loggers/psa/minute";

    @TempDir
    Path folder;

    Mosquitto broker;
    private final List<Source> sources = new ArrayList<>();

    @BeforeEach
    void startBroker() throws IOException {
        broker = Mosquitto.start(folder);
    }

    @AfterEach
    void stopAll() {
        sources.forEach(Source::close);
        Optional.ofNullable(broker).ifPresent(Mosquitto::close);
    }

    Source start(String installation, String topics, ReadingSink sink) {
        Source source =
                Fixtures.source(folder.resolve(installation), "broker: " + broker.address(), "topics: " + topics);
        sources.add(source);
        source.start(sink);
        return source;
    }

    Source connect(ReadingSink sink) {
        Source source = start("here", "loggers/{station}/#", sink);
        awaitConnected(source);
        return source;
    }
}
