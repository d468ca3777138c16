package org.solarqc.ingest.serial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.solarqc.model.InputException;
import org.solarqc.model.Reading;
import org.solarqc.model.json.ReadingJson;

/**
 * Readings that the sink has not yet confirmed, in memory and on disk. It also remembers which times each station has
 * had, so that neither a restart nor a clock set back gives one time a second value. Thread-safe.
 *
 * <p>The records are {@code reading JSON}, {@code sent STATION TIME} and {@code had STATION FIRST LAST}.
 */
final class Spool {
    private static final Duration LONGEST_STEP = Duration.ofHours(1);
    private static final int SPENT_RECORDS_KEPT = 1000;

    private record Key(String station, Instant time) {
        static Key of(Reading reading) {
            return new Key(reading.station(), reading.time());
        }
    }

    private final Path file;
    private final Journal journal;
    private final Map<Key, Reading> waiting = new LinkedHashMap<>();

    /** Each station's spans, first to last. One newest time would let a clock that was once far ahead block for ever. */
    private final Map<String, NavigableMap<Instant, Instant>> had = new TreeMap<>();

    private int damagedLines;
    private int spentRecords;
    private @Nullable String writeProblem;
    private boolean closed;

    private Spool(Path file) {
        this.file = file;
        this.journal = new Journal(file);
    }

    /** @throws InputException if the folder cannot be used */
    static Spool open(Path folder) {
        var spool = new Spool(folder.resolve("spool"));
        try {
            spool.damagedLines = spool.journal.read(spool::replay);
            spool.rewrite();
        } catch (IOException e) {
            throw InputException.cannot("write", spool.file, e);
        }
        return spool;
    }

    private void replay(String record) {
        String[] words = record.split(" ");
        switch (words[0]) {
            case "reading" ->
                hold(ReadingJson.read(record.substring("reading ".length()).getBytes(UTF_8)));
            case "sent" -> waiting.remove(new Key(words[1], Instant.parse(words[2])));
            case "had" -> spans(words[1]).put(Instant.parse(words[2]), Instant.parse(words[3]));
            default -> throw new InputException("unknown record");
        }
    }

    /** Keeps the reading, unless its station has had this time before. If the disk fails, it is kept in memory. */
    synchronized boolean add(Reading reading) {
        if (hasHad(reading)) {
            return false;
        }
        hold(reading);
        store(List.of(record(reading)));
        notifyAll();
        return true;
    }

    private boolean hasHad(Reading reading) {
        Map.Entry<Instant, Instant> span = spans(reading.station()).floorEntry(reading.time());
        return span != null && !reading.time().isAfter(span.getValue());
    }

    private void hold(Reading reading) {
        waiting.put(Key.of(reading), reading);
        if (!hasHad(reading)) {
            Instant time = reading.time();
            NavigableMap<Instant, Instant> spans = spans(reading.station());
            Map.Entry<Instant, Instant> before = spans.floorEntry(time);
            boolean continues =
                    before != null && !time.isAfter(before.getValue().plus(LONGEST_STEP));
            spans.put(continues ? before.getKey() : time, time);
        }
    }

    private NavigableMap<Instant, Instant> spans(String station) {
        return had.computeIfAbsent(station, added -> new TreeMap<>());
    }

    /** The oldest readings, once there is one. They stay until confirmed. */
    synchronized List<Reading> awaitOldest(int most) throws InterruptedException {
        while (waiting.isEmpty()) {
            wait();
        }
        return waiting.values().stream().limit(most).toList();
    }

    synchronized void confirm(List<Reading> sent) {
        sent.forEach(reading -> waiting.remove(Key.of(reading)));
        spentRecords += 2 * sent.size();
        store(sent.stream()
                .map(reading -> "sent " + reading.station() + " " + reading.time())
                .toList());
    }

    private void store(List<String> records) {
        if (closed || records.isEmpty()) {
            return;
        }
        try {
            if (writeProblem != null || spentRecords > SPENT_RECORDS_KEPT + waiting.size()) {
                rewrite();
            } else {
                journal.append(records);
            }
            writeProblem = null;
        } catch (IOException e) {
            writeProblem = InputException.cannot("write", file, e).getMessage()
                    + "; a restart would lose the readings that are waiting";
        }
    }

    private void rewrite() throws IOException {
        var spans = new ArrayList<String>();
        had.forEach((station, times) ->
                times.forEach((first, last) -> spans.add("had " + station + " " + first + " " + last)));
        journal.replace(Stream.concat(spans.stream(), waiting.values().stream().map(Spool::record)));
        spentRecords = 0;
    }

    private static String record(Reading reading) {
        return "reading " + new String(ReadingJson.write(reading), UTF_8);
    }

    synchronized int size() {
        return waiting.size();
    }

    synchronized Optional<String> writeProblem() {
        return Optional.ofNullable(writeProblem);
    }

    /** What was found damaged on opening. */
    Optional<String> damage() {
        return damagedLines == 0
                ? Optional.empty()
                : Optional.of(damagedLines + " damaged or unfinished line(s) of the spool were moved to "
                        + journal.damagedFile());
    }

    /** Leaves the file alone from now on, whatever a thread that is slow to end may still do. */
    synchronized void close() {
        closed = true;
    }
}
