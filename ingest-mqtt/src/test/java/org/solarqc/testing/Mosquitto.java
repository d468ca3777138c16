package org.solarqc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A real Mosquitto on loopback, which keeps its sessions across restarts. The test skips if none is installed. */
public final class Mosquitto implements AutoCloseable {
    private final String program = Needs.program("mosquitto");
    private final int port = Needs.freePort();
    private final int publishingPort = Needs.freePort();
    private final Path folder;
    private Process process;
    private MqttClient publisher;

    private Mosquitto(Path folder) {
        this.folder = folder;
    }

    /**
     * Starts a broker that keeps its files in the folder.
     *
     * @param settings lines of mosquitto.conf for the listener at {@link #port}, such as a password file; {@link
     *     #publish} goes by another listener, which they do not touch
     */
    public static Mosquitto start(Path folder, String... settings) throws IOException {
        var broker = new Mosquitto(Files.createDirectories(folder.resolve("mosquitto")));
        Files.writeString(broker.folder.resolve("mosquitto.conf"), """
                per_listener_settings true
                user %s
                persistence true
                persistence_location %s/
                max_queued_messages 100000
                set_tcp_nodelay true
                listener %d 127.0.0.1
                allow_anonymous true
                listener %d 127.0.0.1
                allow_anonymous true
                %s
                """.formatted(
                        System.getProperty("user.name"),
                        broker.folder,
                        broker.publishingPort,
                        broker.port,
                        String.join("\n", settings)));
        broker.resume();
        return broker;
    }

    public int port() {
        return port;
    }

    /** The value of a source's {@code broker}. */
    public String address() {
        return "mqtt://127.0.0.1:" + port;
    }

    /** Publishes at QoS 1, and returns once the broker has the message. */
    public void publish(String topic, String payload) {
        publish(topic, payload.getBytes(UTF_8), 1, false);
    }

    public void publish(String topic, byte[] payload, int qos, boolean retained) {
        try {
            if (publisher == null) {
                var options = new MqttConnectOptions();
                // Paho frees a slot a moment after publish returns.
                options.setMaxInflight(1000);
                publisher =
                        new MqttClient("tcp://127.0.0.1:" + publishingPort, "test-publisher", new MemoryPersistence());
                publisher.connect(options);
            }
            publisher.publish(topic, payload, qos, retained);
        } catch (MqttException e) {
            throw new IllegalStateException("cannot publish to " + topic, e);
        }
    }

    /** Stops in good order, saving the sessions. */
    public void stop() {
        try {
            if (publisher != null) {
                publisher.disconnect(0);
                publisher.close();
                publisher = null;
            }
        } catch (MqttException e) {
            throw new IllegalStateException(e);
        } finally {
            process.destroy();
            process.onExit().join();
        }
    }

    /** Makes a stopped broker lose its sessions. */
    public void forgetSessions() throws IOException {
        Files.delete(folder.resolve("mosquitto.db"));
    }

    /** Starts a stopped broker again, on the same port. */
    public void resume() throws IOException {
        Path log = folder.resolve("mosquitto.log");
        process = new ProcessBuilder(
                        program, "-c", folder.resolve("mosquitto.conf").toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofMinutes(1))
                .until(() -> !process.isAlive() || Files.readString(log).contains(" running"));
        if (!process.isAlive()) {
            throw new IllegalStateException("Mosquitto did not start: " + Files.readString(log));
        }
    }

    @Override
    public void close() {
        stop();
    }
}
