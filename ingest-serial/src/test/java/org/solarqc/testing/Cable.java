package org.solarqc.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.solarqc.ingest.serial.Parity;
import org.solarqc.ingest.serial.SerialEndpoint;

/** A socat pair of pseudo-terminals, which can be unplugged and comes back under the same names. */
public final class Cable implements AutoCloseable {
    private final Path computer;
    private final Path device;
    private Process socat;

    public Cable(Path folder) throws IOException {
        computer = folder.resolve("computer");
        device = folder.resolve("device");
        plugIn();
    }

    public Path computerEnd() {
        return computer;
    }

    public SerialEndpoint deviceEnd() {
        return new SerialEndpoint(device.toString(), 115_200, Parity.NONE, 1);
    }

    public void plugIn() throws IOException {
        socat = new ProcessBuilder(
                        Needs.program("socat"), "pty,raw,echo=0,link=" + computer, "pty,raw,echo=0,link=" + device)
                .start();
        await().pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofMinutes(1))
                .until(() -> Files.exists(computer) && Files.exists(device));
    }

    @Override
    public void close() {
        socat.destroy();
        socat.onExit().join();
    }
}
