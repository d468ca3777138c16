package org.solarqc.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.solarqc.testing.Mosquitto;

class HostNameTest {
    /** Compose names its services so, and Java's URI takes no such host. */
    @Test
    void anMqttRouteReachesABrokerWithAnUnderscoreInItsName(@TempDir Path folder) throws Exception {
        try (Mosquitto broker = Mosquitto.start(folder)) {
            Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 my_broker\n");
            Files.writeString(folder.resolve("q.yaml"), """
                    stations: [{id: psa, latitude: 37, longitude: -2, elevation: 500}]
                    notifications: {routes: [{type: mqtt, broker: "my_broker:%d"}]}
                    """.formatted(
                            URI.create(broker.address()).getPort()));
            try (var test = new Solarqc(
                    List.of("-Djdk.net.hosts.file=" + hosts), folder, "notify-test", "--config", "q.yaml")) {
                assertThat(test.awaitExit()).as(test.out() + test.err()).isZero();
                assertThat(test.out()).contains("sent");
            }
        }
    }
}
