package org.solarqc.tests.cluster;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.solarqc.testing.Needs;
import org.solarqc.tests.Solarqc;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.utility.MountableFile;

/** The scenario against the Kafka and Mosquitto images of compose.yaml. No Docker engine is always a skip, never a failure. */
class ContainersTest {
    @Test
    void anOutageBecomesFlagsAndAnAlert(@TempDir Path folder) throws Exception {
        assumeTrue(DockerClientFactory.instance().isDockerAvailable(), "needs a Docker engine");
        var deployment = new Deployment(folder);
        try (var kafka = new KafkaContainer(imageOf("kafka"));
                var mosquitto = new GenericContainer<>(imageOf("mosquitto"))) {
            kafka.withCreateContainerCmdModifier(ContainersTest::publishOnLoopback)
                    .start();
            mosquitto
                    .withEnv(deployment.environment)
                    .withCopyFileToContainer(
                            MountableFile.forHostPath(deployment.docker.resolve("mosquitto"), 0755),
                            "/mosquitto/config")
                    .withWorkingDirectory("/mosquitto/data")
                    .withCreateContainerCmdModifier(command -> publishOnLoopback(
                            command.withUser("mosquitto").withEntrypoint("sh", "/mosquitto/config/start")))
                    .withExposedPorts(1883)
                    .start();
            String mqtt = "127.0.0.1:" + mosquitto.getMappedPort(1883);

            try (Solarqc service = deployment.serve("bootstrap: '" + kafka.getBootstrapServers() + "'", mqtt, "")) {
                deployment.anOutageBecomesFlagsAndAnAlert(service, kafka.getBootstrapServers(), mqtt);
            }
        }
    }

    private static String imageOf(String service) throws IOException {
        return Files.readString(Needs.root().resolve("docker/compose.yaml"))
                .replaceFirst("(?s).*?\n  " + service + ":\n.*?image: (\\S+).*", "$1");
    }

    private static void publishOnLoopback(CreateContainerCmd command) {
        command.getHostConfig()
                .withPortBindings(Stream.of(command.getExposedPorts())
                        .map(port -> new PortBinding(Ports.Binding.bindIp("127.0.0.1"), port))
                        .toList());
    }
}
