package org.solarqc.testing;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from outside the project. If it is absent the test skips, or fails where CI forbids skipping. */
public final class Needs {
    /** The Python that sees Debian's packages. */
    public static final String DEBIAN_PYTHON = "/usr/bin/python3";

    private static final int FIRST_PORT = 20_000;
    private static final int PORTS_PER_PROCESS = 1500;
    private static final AtomicInteger PORTS_GIVEN =
            new AtomicInteger((int) (ProcessHandle.current().pid() * 97 % PORTS_PER_PROCESS));

    private Needs() {}

    /** The project's root folder. */
    public static Path root() {
        return Path.of(System.getProperty("solarqc.root", ".."))
                .toAbsolutePath()
                .normalize();
    }

    /** A file of the reference data, which lies beside the project and is read in place. */
    public static Path shared(String relative) {
        Path file = root().resolveSibling("shared").resolve(relative);
        require(Files.exists(file), "needs ../shared/" + relative);
        return file;
    }

    /** The full path of an installed program. */
    public static String program(String name) {
        Optional<Path> found = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), "needs the program " + name);
        return found.orElseThrow().toString();
    }

    /** Debian's Python, if it can import these modules. */
    public static String python(String... modules) throws IOException, InterruptedException {
        String names = String.join(", ", modules);
        require(
                Files.isExecutable(Path.of(DEBIAN_PYTHON))
                        && new ProcessBuilder(DEBIAN_PYTHON, "-c", "import " + names)
                                        .start()
                                        .waitFor()
                                == 0,
                "needs Debian's Python with " + names);
        return DEBIAN_PYTHON;
    }

    /** A free loopback port, which neither the system nor another process that runs tests will hand out meanwhile. */
    public static int freePort() {
        int first = FIRST_PORT + PORTS_PER_PROCESS * (Integer.getInteger("solarqc.fork", 0) % 8);
        for (int tries = 0; tries < PORTS_PER_PROCESS; tries++) {
            int port = first + PORTS_GIVEN.incrementAndGet() % PORTS_PER_PROCESS;
            if (isFree(port)) {
                return port;
            }
        }
        throw new IllegalStateException("no port is free from " + first);
    }

    private static boolean isFree(int port) {
        try (var socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }

    private static void require(boolean present, String reason) {
        if (!present && System.getenv("SOLARQC_NO_SKIPS") != null) {
            throw new AssertionError(reason + ", and SOLARQC_NO_SKIPS forbids skipping");
        }
        Assumptions.assumeTrue(present, reason);
    }
}
