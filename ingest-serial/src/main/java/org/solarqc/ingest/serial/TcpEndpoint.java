package org.solarqc.ingest.serial;

import java.io.IOException;
import java.time.Duration;

/** A device, gateway or serial server on the network. */
public record TcpEndpoint(String host, int port) implements Endpoint {
    @Override
    public Link open() throws IOException {
        return TcpLink.open(this);
    }

    @Override
    public Duration byteTime() {
        return Duration.ZERO;
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
