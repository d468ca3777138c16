package org.solarqc.ingest.serial;

import java.io.File;
import java.io.IOException;
import java.time.Duration;

/** A serial port with eight data bits. */
public record SerialEndpoint(String port, int baud, Parity parity, int stopBits) implements Endpoint {
    @Override
    public Link open() throws IOException {
        // Given a path that does not exist, jSerialComm would try its last part under /dev, which is another port.
        if (port.contains("/") && !new File(port).exists()) {
            throw absent();
        }
        try {
            return SerialLink.open(this);
        } catch (LinkageError e) {
            throw new IOException(
                    "the serial port library cannot be loaded; if the temporary folder is mounted noexec,"
                            + " point Java's java.io.tmpdir at one that is not",
                    e);
        }
    }

    IOException absent() {
        return new IOException("no such serial port: " + port + "; check the name and that the adapter is plugged in");
    }

    @Override
    public Duration byteTime() {
        int bits = 1 + 8 + (parity == Parity.NONE ? 0 : 1) + stopBits;
        return Duration.ofSeconds(bits).dividedBy(baud);
    }

    @Override
    public String toString() {
        return port + " (" + baud + " 8" + parity.name().charAt(0) + stopBits + ")";
    }
}
