package org.solarqc.ingest.mqtt;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.jspecify.annotations.Nullable;
import org.solarqc.model.config.Entry;
import org.solarqc.model.config.Section;

/** Where a broker is, and how to get in. It prints as its address alone. */
final class Broker {
    static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final Pattern ADDRESS =
            Pattern.compile("(?:(mqtts?|tcp|ssl)://)?(?:([\\w.-]+)|\\[([\\p{XDigit}:.]+)])(?::(\\d{1,5}))?/?");
    private static final int PLAIN_PORT = 1883;
    private static final int TLS_PORT = 8883;
    private static final int MOST_PORT = 65_535;

    private final String host;
    private final int port;
    private final @Nullable SSLSocketFactory tls;
    private final @Nullable String username;
    private final @Nullable String password;

    private Broker(
            String host,
            int port,
            @Nullable SSLSocketFactory tls,
            @Nullable String username,
            @Nullable String password) {
        this.host = host;
        this.port = port;
        this.tls = tls;
        this.username = username;
        this.password = password;
    }

    /** The errors do not quote the address, which may hold a password. */
    static Broker at(String address, @Nullable String username, @Nullable String password) {
        if (address.contains("@")) {
            throw new IllegalArgumentException("give 'username' and 'password' apart from the address");
        }
        Matcher parts = ADDRESS.matcher(address.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException("write the address like mqtt://host:1883, or mqtts://host:8883 for TLS");
        }
        boolean secure = "mqtts".equals(parts.group(1)) || "ssl".equals(parts.group(1));
        int usualPort = secure ? TLS_PORT : PLAIN_PORT;
        int port = parts.group(4) == null ? usualPort : Integer.parseInt(parts.group(4));
        if (port < 1 || port > MOST_PORT) {
            throw new IllegalArgumentException("the port must be from 1 to " + MOST_PORT);
        }
        return new Broker(
                Objects.requireNonNullElse(parts.group(2), parts.group(3)),
                port,
                secure ? (SSLSocketFactory) SSLSocketFactory.getDefault() : null,
                username,
                password);
    }

    static Broker read(Section section) {
        String password = section.find("password").map(Entry::text).orElse(null);
        String username = password == null
                ? section.find("username").map(Entry::text).orElse(null)
                : section.require("username").text();
        Broker broker = section.require("broker").as(address -> at(address, username, password));
        Optional<Entry> tls = section.find("tls");
        if (tls.isEmpty()) {
            return broker;
        }
        if (broker.tls == null) {
            throw tls.get().error("'tls' is given, so begin the broker's address with mqtts://");
        }
        return new Broker(broker.host, broker.port, Tls.read(tls.get()), username, password);
    }

    /** Connects the socket, and returns it, or the TLS layer over it once the broker has proved its name. */
    Socket connect(Socket socket) throws IOException {
        socket.connect(new InetSocketAddress(host, port), (int) PATIENCE.toMillis());
        socket.setTcpNoDelay(true);
        if (tls == null) {
            return socket;
        }
        var secure = (SSLSocket) tls.createSocket(socket, host, port, true);
        SSLParameters parameters = secure.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        secure.setSSLParameters(parameters);
        secure.setSoTimeout((int) PATIENCE.toMillis());
        secure.startHandshake();
        secure.setSoTimeout(0);
        return secure;
    }

    MqttConnectOptions options() {
        var options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        if (username != null) {
            options.setUserName(username);
        }
        if (password != null) {
            options.setPassword(password.toCharArray());
        }
        return options;
    }

    @Override
    public String toString() {
        return (tls == null ? "mqtt://" : "mqtts://") + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
