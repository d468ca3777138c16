package org.solarqc.ingest.serial;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.solarqc.model.config.Entry;
import org.solarqc.model.config.Section;

/** Where a source's bytes come from. Its {@code toString} names it for people. */
public sealed interface Endpoint permits SerialEndpoint, TcpEndpoint {
    List<String> KEYS = List.of("serial", "baud", "parity", "stop_bits", "host", "port");

    /** Throws with the reason in plain words. */
    Link open() throws IOException;

    /** How long one byte takes on the wire; zero where that is not ours to know. */
    Duration byteTime();

    /** Reads {@link #KEYS}, with the protocol's own defaults. */
    static Endpoint read(Section section, int usualBaud, Parity usualParity, int usualPort) {
        Optional<Entry> serial = section.find("serial");
        if (serial.isPresent()) {
            refuse(section, "serial", "host", "port");
            return new SerialEndpoint(
                    serial.get().text(),
                    section.find("baud")
                            .map(entry -> entry.integer(300, 921_600))
                            .orElse(usualBaud),
                    section.find("parity")
                            .map(entry -> entry.choice(Parity.class))
                            .orElse(usualParity),
                    section.find("stop_bits").map(entry -> entry.integer(1, 2)).orElse(1));
        }
        Entry host = section.find("host")
                .orElseThrow(() -> section.error(
                        "say where the device is: add 'serial' with a port such as /dev/ttyUSB0, or 'host' for TCP"));
        refuse(section, "host", "baud", "parity", "stop_bits");
        if (!host.text().matches("[\\w.-]+|\\[?[\\p{XDigit}.]*(:[\\p{XDigit}.]*){2,}(%\\w+)?]?")) {
            throw host.error("'host' must be only a name or an address; the number after it goes in 'port'");
        }
        return new TcpEndpoint(
                host.text(),
                section.find("port").map(entry -> entry.integer(1, 65_535)).orElse(usualPort));
    }

    private static void refuse(Section section, String given, String... others) {
        for (String key : others) {
            Optional<Entry> other = section.find(key);
            if (other.isPresent()) {
                throw other.get().error("'" + key + "' does not go with '" + given + "'; remove one of them");
            }
        }
    }
}
