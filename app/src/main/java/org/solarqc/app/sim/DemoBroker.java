package org.solarqc.app.sim;

import io.moquette.broker.RoutingResults;
import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import io.moquette.broker.config.MemoryConfig;
import io.moquette.interception.AbstractInterceptHandler;
import io.moquette.interception.messages.InterceptSubscribeMessage;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.mqtt.MqttFixedHeader;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttPublishVariableHeader;
import io.netty.handler.codec.mqtt.MqttQoS;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;

/** Moquette on loopback. It keeps everything in memory, so it is for simulations only. */
final class DemoBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final Duration BUSY_PAUSE = Duration.ofMillis(50);

    private final Server server = new Server();
    private final CountDownLatch subscribed = new CountDownLatch(1);
    private final AtomicBoolean closed = new AtomicBoolean();
    private final int port;

    DemoBroker(Path folder) throws IOException {
        this(folder, 0);
    }

    /** @param wanted the port, or 0 for any that is free */
    DemoBroker(Path folder, int wanted) throws IOException {
        try (var free = new ServerSocket(wanted, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            port = free.getLocalPort();
        }
        var settings = new Properties();
        settings.setProperty(IConfig.HOST_PROPERTY_NAME, HOST);
        settings.setProperty(IConfig.PORT_PROPERTY_NAME, Integer.toString(port));
        settings.setProperty(IConfig.WEB_SOCKET_PORT_PROPERTY_NAME, "disabled");
        settings.setProperty(IConfig.ENABLE_TELEMETRY_NAME, "false");
        settings.setProperty(IConfig.PERSISTENCE_ENABLED_PROPERTY_NAME, "false");
        settings.setProperty(IConfig.DATA_PATH_PROPERTY_NAME, folder.toString());
        server.startServer(new MemoryConfig(settings), List.of(new Subscriptions()));
    }

    String address() {
        return "mqtt://" + HOST + ":" + port;
    }

    void awaitSubscriber() throws InterruptedException {
        subscribed.await();
    }

    /**
     * Returns once the message is in the subscriber's session, whose queue has no limit and is sent on ten
     * unacknowledged messages at a time. Moquette drops only from the short queue that leads there.
     */
    void publish(String topic, byte[] payload) throws InterruptedException, ExecutionException {
        RoutingResults routed = route(topic, payload, false);
        while (!routed.isAllSuccess()) {
            Thread.sleep(BUSY_PAUSE.toMillis());
            routed = route(topic, payload, false);
        }
        routed.completableFuture().get();
    }

    /** Publishes a message that later subscribers get too. */
    void retain(String topic, byte[] payload) {
        route(topic, payload, true);
    }

    private RoutingResults route(String topic, byte[] payload, boolean retained) {
        return server.internalPublish(
                new MqttPublishMessage(
                        new MqttFixedHeader(MqttMessageType.PUBLISH, false, MqttQoS.AT_LEAST_ONCE, retained, 0),
                        new MqttPublishVariableHeader(topic, 0),
                        Unpooled.wrappedBuffer(payload)),
                "simulator");
    }

    /** Returns at once. Moquette then idles for two seconds before its threads end, with nothing to save. */
    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            new Thread(server::stopServer, "demo-broker-stop").start();
        }
    }

    private final class Subscriptions extends AbstractInterceptHandler {
        @Override
        public String getID() {
            return "subscriptions";
        }

        @Override
        public Class<?>[] getInterceptedMessageTypes() {
            return new Class<?>[] {InterceptSubscribeMessage.class};
        }

        @Override
        public void onSubscribe(InterceptSubscribeMessage message) {
            subscribed.countDown();
        }

        @Override
        public void onSessionLoopError(Throwable error) {
            System.getLogger(DemoBroker.class.getName())
                    .log(System.Logger.Level.ERROR, "the demo's broker failed", error);
        }
    }
}
