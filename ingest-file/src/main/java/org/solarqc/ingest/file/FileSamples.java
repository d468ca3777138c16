package org.solarqc.ingest.file;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.solarqc.model.Durations;
import org.solarqc.model.InputException;
import org.solarqc.model.Rejection;
import org.solarqc.model.Values;
import org.solarqc.model.feed.FieldMapping;
import org.solarqc.model.feed.LoggerClock;
import org.solarqc.model.feed.StationFeed;

/** Turns one file's rows into samples. The file is opened on the first call of {@link #advance}, and closed at its end. */
final class FileSamples {
    /** This many equal distances in a row are a new step, and not gaps. */
    private static final int NEW_STEP_AFTER = 30;

    private final SurveyedFile file;
    private final StationFeed feed;
    private final Duration step;
    private final Consumer<Rejection> rejections;
    private final Consumer<String> notes;
    private final Instant start;
    private @Nullable Table table;
    private @Nullable Section section;
    private Sample current;
    private boolean closed;
    private long distance;
    private int run;
    private boolean stepChanged;

    /** How the rows under one header are understood. */
    private record Section(Header header, FieldMapping mapping, LoggerClock clock) {}

    FileSamples(
            SurveyedFile file,
            StationFeed feed,
            Duration step,
            Consumer<Rejection> rejections,
            Consumer<String> notes) {
        this.file = file;
        this.feed = feed;
        this.step = step;
        this.rejections = rejections;
        this.notes = notes;
        if (feed.zone() == null && file.unzoned().isPresent()) {
            throw new InputException(
                    file.path() + ": the time " + file.unzoned().get()
                            + " has no zone; give the logger's clock with --zone, or 'zone' in the station's configuration, such as +01:00");
        }
        this.start = file.earliest().orElseThrow().in(zone(file.header()).orElse(ZoneOffset.UTC));
        this.current = new Sample(start, step, Values.of(List.of()));
    }

    /** No row near the top of the file is earlier than this. */
    Instant start() {
        return start;
    }

    Path path() {
        return file.path();
    }

    /** The sample that {@link #advance} last found. */
    Sample current() {
        return current;
    }

    /** Moves to the next row that can be used; false at the end. */
    boolean advance() {
        if (table == null) {
            table = file.open();
        }
        for (Row row = table.next(); row != null; row = table.next()) {
            Optional<String> problem =
                    row instanceof Row.Data data ? take(data) : Optional.of(((Row.Unreadable) row).reason());
            if (problem.isEmpty()) {
                return true;
            }
            rejections.accept(new Rejection(place(row), feed.station().id(), problem.get(), row.bytes()));
        }
        close();
        return false;
    }

    /** Makes the row the current sample, or says why it cannot be. */
    private Optional<String> take(Row.Data row) {
        Section now = sectionOf(row);
        if (now.mapping().columns().isEmpty()) {
            return Optional.of("no column under this header is a channel");
        }
        if (!row.problems().isEmpty()) {
            for (FieldMapping.Column column : now.mapping().columns()) {
                if (row.problems().containsKey(column.position())) {
                    return Optional.of(
                            column.field().name() + ": " + row.problems().get(column.position()));
                }
            }
        }
        Instant end;
        try {
            FileStamp stamp = row.stamp();
            end = stamp.offset() == null
                    ? now.clock().endOf(stamp.local())
                    : now.clock().endOf(stamp.in(ZoneOffset.UTC));
        } catch (InputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
        double[] numbers = row.numbers();
        if (!row.ended()
                && now.mapping().columns().stream().anyMatch(column -> column.position() == numbers.length - 1)) {
            notes.accept(place(row)
                    + ": the line has no line end, so its last number may be incomplete; it was read as it stands");
        }
        watchStep(row, end);
        current = new Sample(end, step, now.mapping().values(position -> numbers[position]));
        return Optional.empty();
    }

    private Section sectionOf(Row.Data row) {
        Header header = row.header();
        if (section != null && section.header().equals(header)) {
            return section;
        }
        FieldMapping mapping = file.mapping(header, step);
        if (!header.fields().equals(file.header().fields())) {
            notes.accept(place(row) + ": the columns change here; the channels are now "
                    + mapping.columns().stream()
                            .map(column ->
                                    column.channel() + "=" + column.field().name())
                            .toList());
            mapping.notes().forEach(notes);
        }
        ZoneId zone = zone(header).orElse(null);
        if (header.zone().isPresent()
                && !header.zone().get().equals(zone)
                && row.stamp().offset() == null) {
            notes.accept("a file's header gives the zone " + header.zone().get() + ", but " + zone
                    + " was given and is used");
        }
        section = new Section(
                header, mapping, new LoggerClock(zone, header.stamp().orElse(feed.stamp()), step));
        return section;
    }

    private Optional<ZoneId> zone(Header header) {
        return Optional.ofNullable(feed.zone()).or(header::zone);
    }

    private void watchStep(Row row, Instant end) {
        long millis = end.toEpochMilli() - current.end().toEpochMilli();
        run = millis == distance ? run + 1 : 1;
        distance = millis;
        if (run == NEW_STEP_AFTER && millis > 0 && Spacing.steadied(millis) != step.toMillis() && !stepChanged) {
            stepChanged = true;
            notes.accept(place(row) + ": rows are " + Durations.format(Duration.ofMillis(millis))
                    + " apart here, but are read as covering " + Durations.format(step)
                    + " each; split the file where its step changes");
        }
    }

    private String place(Row row) {
        return file.path() + ":" + row.line();
    }

    long bytesRead() {
        if (closed) {
            return file.bytes();
        }
        return table == null ? 0 : Math.min(file.bytes(), table.bytesRead());
    }

    void close() {
        if (table != null) {
            table.close();
        }
        table = null;
        closed = true;
    }
}
