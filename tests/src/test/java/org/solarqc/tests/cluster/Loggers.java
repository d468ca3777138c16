package org.solarqc.tests.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Stations whose files grow by a row at a steady pace. The air temperature swings by five degrees each minute, so a reading
 * gets its flag only if the one before is remembered: any loss of state shows.
 */
final class Loggers implements AutoCloseable {
    static final List<String> STATIONS = List.of("a", "b", "c", "d", "e", "f", "g", "h");

    private static final Instant START = Instant.parse("2025-06-01T08:00:00Z");

    private final Path folder;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final AtomicInteger rows = new AtomicInteger();

    Loggers(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        for (String station : STATIONS) {
            Files.writeString(file(station), "time,temp_air,pressure\n");
        }
        IntStream.range(0, 10).forEach(row -> addRow());
        timer.scheduleWithFixedDelay(this::addRow, 0, 100, TimeUnit.MILLISECONDS);
    }

    Path file(String station) {
        return folder.resolve(station + ".csv");
    }

    private void addRow() {
        int row = rows.get();
        String line = START.plusSeconds(60L * row) + "," + (20 + 5 * (row % 2)) + "," + (950 + row % 7 / 10.0) + "\n";
        try {
            for (String station : STATIONS) {
                Files.writeString(file(station), line, StandardOpenOption.APPEND);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        rows.incrementAndGet();
    }

    /** The time of a row that has not been written yet. */
    Instant soon() {
        return START.plusSeconds(60L * (rows.get() + 5));
    }

    void stop() throws InterruptedException {
        timer.shutdown();
        assertThat(timer.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
    }

    @Override
    public void close() throws InterruptedException {
        stop();
    }
}
