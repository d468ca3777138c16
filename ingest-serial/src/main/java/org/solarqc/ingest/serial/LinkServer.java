package org.solarqc.ingest.serial;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The device's end of a link, for simulators: a port on loopback, or a serial port. */
public final class LinkServer implements AutoCloseable {
    /** Talks to one client until the link is lost. */
    public interface Conversation {
        void hold(Link link) throws IOException, InterruptedException;
    }

    private static final Logger LOG = LoggerFactory.getLogger(LinkServer.class);

    private final Conversation conversation;
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    private LinkServer(Conversation conversation) {
        this.conversation = conversation;
    }

    /** Holds a conversation with each client that connects. */
    public static LinkServer onLoopback(int port, Conversation conversation) throws IOException {
        ServerSocketChannel listener = ServerSocketChannel.open();
        try {
            listener.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port));
        } catch (IOException e) {
            listener.close();
            throw e;
        }
        var server = new LinkServer(conversation);
        server.spawn(() -> server.accept(listener, new TcpEndpoint("127.0.0.1", port)));
        return server;
    }

    public static LinkServer on(SerialEndpoint port, Conversation conversation) throws IOException {
        Link link = port.open();
        var server = new LinkServer(conversation);
        server.spawn(() -> server.serve(link));
        return server;
    }

    private void spawn(Runnable job) {
        var thread = new Thread(job, "simulated-device");
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    private void accept(ServerSocketChannel listener, TcpEndpoint endpoint) {
        try (listener) {
            while (!closed) {
                Link link = TcpLink.over(listener.accept().socket(), endpoint);
                spawn(() -> serve(link));
            }
        } catch (IOException e) {
            LOG.debug("no longer listening on {}", endpoint, e);
        }
    }

    private void serve(Link link) {
        try (link) {
            if (!closed) {
                conversation.hold(link);
            }
        } catch (IOException | InterruptedException e) {
            LOG.debug("a conversation ended", e);
        } finally {
            threads.remove(Thread.currentThread());
        }
    }

    /** Returns once the port is free again. */
    @Override
    public void close() {
        closed = true;
        List<Thread> running = List.copyOf(threads);
        running.forEach(Thread::interrupt);
        try {
            for (Thread thread : running) {
                thread.join(2000);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
