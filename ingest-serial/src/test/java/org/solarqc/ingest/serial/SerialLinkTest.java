package org.solarqc.ingest.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialLinkTest {
    @TempDir
    Path folder;

    /** A pseudo-terminal ignores these settings, so they are checked on a port that is never opened. */
    @Test
    void handsTheLineSettingsToThePort() throws IOException {
        String name = Files.createFile(folder.resolve("port")).toString();

        SerialPort port = SerialLink.configured(new SerialEndpoint(name, 19_200, Parity.EVEN, 2));

        assertThat(List.of(port.getBaudRate(), port.getNumDataBits(), port.getParity(), port.getNumStopBits()))
                .containsExactly(19_200, 8, SerialPort.EVEN_PARITY, SerialPort.TWO_STOP_BITS);
    }

    @Test
    void saysThatAPortIsAbsent() {
        String name = folder.resolve("unplugged").toString();

        assertThatThrownBy(new SerialEndpoint(name, 9600, Parity.NONE, 1)::open)
                .hasMessageStartingWith("no such serial port: " + name);
    }

    @Test
    void saysThatAFileIsNoPort() throws IOException {
        String name = Files.createFile(folder.resolve("notes")).toString();

        assertThatThrownBy(new SerialEndpoint(name, 9600, Parity.NONE, 1)::open)
                .hasMessageEndingWith("it is not a serial port");
    }
}
