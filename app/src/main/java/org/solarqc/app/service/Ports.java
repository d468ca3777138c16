package org.solarqc.app.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import org.solarqc.model.InputException;

/** Finds out about ports before anything slow is started on them. */
public final class Ports {
    private Ports() {}

    /** A loopback port that was free a moment ago. */
    public static int anyFree() {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The setting is what the message tells the user to change. */
    static void requireFree(String host, int port, String setting) {
        try (var socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(host, port));
        } catch (IOException e) {
            String problem = String.valueOf(e.getMessage()).contains("in use")
                    ? "port " + port + " is in use; stop the program that has it, or choose another with " + setting
                    : "cannot listen on " + host + ":" + port + " (" + e.getMessage() + "); check " + setting
                            + " and its host";
            throw new InputException(problem, e);
        }
    }
}
