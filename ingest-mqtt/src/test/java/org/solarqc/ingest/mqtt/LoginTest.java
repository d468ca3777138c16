package org.solarqc.ingest.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.solarqc.ingest.mqtt.Fixtures.awaitConnected;
import static org.solarqc.ingest.mqtt.Fixtures.awaitDetail;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.solarqc.model.InputException;
import org.solarqc.model.feed.Source;
import org.solarqc.model.feed.SourceStatus;
import org.solarqc.testing.Configs;
import org.solarqc.testing.Mosquitto;
import org.solarqc.testing.Needs;

/** Passwords and TLS against a real Mosquitto. */
class LoginTest {
    @TempDir
    Path folder;

    private void run(String program, String arguments) throws IOException, InterruptedException {
        var command = new ArrayList<>(List.of(Needs.program(program)));
        command.addAll(List.of(arguments.split(" ")));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    private void assertReceives(Mosquitto broker, String... settings) {
        var sink = new RecordingSink();
        try (Source source = source(settings)) {
            source.start(sink);
            awaitConnected(source);
            broker.publish("psa", Fixtures.numbered(7));
            sink.awaitNumbers(7);
        }
    }

    private SourceStatus assertFails(String words, String... settings) {
        try (Source source = source(settings)) {
            source.start(new RecordingSink());
            awaitDetail(source, words);
            assertThat(source.status().state()).isEqualTo(SourceStatus.State.RETRYING);
            return source.status();
        }
    }

    private Source source(String... settings) {
        return Fixtures.source(folder.resolve("source"), "topics: '{station}'", String.join("\n", settings));
    }

    @Test
    void onlyTheRightPasswordGetsInAndNoneIsShown() throws Exception {
        run("mosquitto_passwd", "-c -b passwords reader s3$cret");
        try (var broker =
                Mosquitto.start(folder, "allow_anonymous false", "password_file " + folder.resolve("passwords"))) {
            String address = "broker: " + broker.address();

            SourceStatus refused =
                    assertFails("check 'username' and 'password'", address, "username: reader", "password: wr0ng");
            assertThat(refused.toString()).doesNotContain("wr0ng");
            assertThatThrownBy(() -> MqttProbe.of(Configs.yaml(address + "\nusername: reader\npassword: wr0ng")
                                    .section())
                            .listen("#", Duration.ZERO, 1))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("refused the login");
            assertReceives(broker, address, "username: reader", "password: ${SECRET}");
        }
    }

    /** Starts a broker with a certificate for that address, signed by our own authority as is the client's. */
    private Mosquitto startWithTls(String certifiedAddress, String... more) throws Exception {
        String request = "req -x509 -nodes -days 2 -newkey ";
        String curve = "ec -pkeyopt ec_paramgen_curve:prime256v1";
        String signed = " -CA ca.crt -CAkey ca.key -addext basicConstraints=CA:FALSE";
        run("openssl", request + curve + " -subj /CN=authority -keyout ca.key -out ca.crt");
        run(
                "openssl",
                request + curve + " -subj /CN=broker -keyout broker.key -out broker.crt" + signed
                        + " -addext subjectAltName=IP:" + certifiedAddress);
        run("openssl", request + "rsa:2048 -subj /CN=reader -keyout client.key -out client.crt" + signed);
        return Mosquitto.start(
                folder,
                "cafile " + folder.resolve("ca.crt"),
                "certfile " + folder.resolve("broker.crt"),
                "keyfile " + folder.resolve("broker.key"),
                String.join("\n", more));
    }

    private String tls(String files) {
        return "tls: {" + files.replace("@", folder + "/") + "}";
    }

    @Test
    void tlsNeedsTheBrokersAuthorityAndOurCertificate() throws Exception {
        try (var broker = startWithTls("127.0.0.1", "require_certificate true")) {
            String address = "broker: mqtts://127.0.0.1:" + broker.port();

            assertFails("certificate is not trusted", address);
            assertFails("TLS", address, tls("ca: @ca.crt"));
            assertFails("TLS", "broker: " + broker.address());
            assertReceives(broker, address, tls("ca: @ca.crt, certificate: @client.crt, key: @client.key"));

            run("openssl", "rsa -traditional -in client.key -out old.key");
            assertThatThrownBy(() -> source(address, tls("certificate: @client.crt, key: @old.key")))
                    .hasMessageContaining("openssl pkcs8 -topk8");
            assertThatThrownBy(() -> source(address, tls("ca: @ca.key"))).hasMessageContaining("holds no certificate");
        }
    }

    @Test
    void aTrustedCertificateOfAnotherHostIsRefused() throws Exception {
        try (var broker = startWithTls("127.0.0.2")) {
            assertFails(
                    "No subject alternative names matching",
                    "broker: mqtts://127.0.0.1:" + broker.port(),
                    tls("ca: @ca.crt"));
        }
    }
}
