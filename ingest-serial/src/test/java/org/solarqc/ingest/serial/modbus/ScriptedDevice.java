package org.solarqc.ingest.serial.modbus;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.solarqc.ingest.serial.TcpEndpoint;

/** A loopback server that sends exactly the bytes that a test wants, such as those of a manual or of a bad line. */
final class ScriptedDevice implements AutoCloseable {
    /** As a reply, drops the connection. */
    static final String HANG_UP = "hang up";

    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

    private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final Framing framing;

    /** Each request gets the next reply, and silence once they are used up. {@code TT TT} is its transaction number. */
    ScriptedDevice(Framing framing, String... replies) throws IOException {
        this.framing = framing;
        var thread = new Thread(() -> serve(new ArrayDeque<>(List.of(replies))));
        thread.setDaemon(true);
        thread.start();
    }

    private void serve(Deque<String> replies) {
        while (!server.isClosed()) {
            try (Socket socket = server.accept()) {
                converse(socket, replies);
            } catch (IOException e) {
                replies.clear();
            }
        }
    }

    private void converse(Socket socket, Deque<String> replies) throws IOException {
        while (true) {
            String request = HEX.formatHex(socket.getInputStream().readNBytes(framing == Framing.RTU ? 8 : 12));
            if (request.isEmpty()) {
                return;
            }
            requests.add(request);
            String reply = replies.isEmpty() ? "" : replies.removeFirst();
            if (reply.equals(HANG_UP)) {
                return;
            }
            socket.getOutputStream().write(HEX.parseHex(reply.replace("TT TT", request.substring(0, 5))));
        }
    }

    int port() {
        return server.getLocalPort();
    }

    Client client() {
        return new Client(new TcpEndpoint("127.0.0.1", port()), framing, Duration.ofMillis(400));
    }

    List<String> requests() {
        return requests;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
