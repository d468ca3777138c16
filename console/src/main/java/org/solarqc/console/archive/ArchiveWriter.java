package org.solarqc.console.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.solarqc.model.Alert;
import org.solarqc.model.Annotation;
import org.solarqc.model.FlaggedReading;
import org.solarqc.model.InputException;
import org.solarqc.model.Period;
import org.solarqc.model.json.AlertJson;
import org.solarqc.model.json.AnnotationJson;

/** Writes the archive. Storing the same records again changes nothing. Thread-safe. */
public final class ArchiveWriter implements AutoCloseable {
    private static final int MOST_REJECTED = 10_000;

    private record StationHour(String station, long start) {}

    private final Session session;
    private final Sql sql;
    private final Words words;

    /** Creates the archive in a data folder, or brings it up to date. */
    public ArchiveWriter(Path dataFolder) {
        Path file = dataFolder.resolve(Archive.FILE_NAME);
        session = Session.open(file, false);
        sql = session.sql();
        words = session.words();
        try {
            Schema.migrate(sql, file);
        } catch (InputException e) {
            sql.close();
            throw e;
        }
    }

    /** Stores all of the batch with its offsets, or nothing. */
    public synchronized void store(Batch batch) {
        try {
            sql.transaction(() -> {
                var touched = new HashSet<StationHour>();
                batch.readings.forEach(flagged -> store(flagged, touched));
                touched.forEach(this::rollUp);
                batch.periods.forEach(this::store);
                batch.alerts.forEach(this::store);
                batch.annotations.forEach(this::store);
                batch.rejected.forEach(this::storeRejected);
                batch.offsets.forEach((log, next) -> sql.update("REPLACE INTO offsets VALUES (?, ?)", log, next));
            });
        } catch (RuntimeException e) {
            words.forget();
            throw e;
        }
    }

    synchronized Optional<Long> offset(String log) {
        return sql.first("SELECT next FROM offsets WHERE log = ?", row -> row.getLong(1), log);
    }

    private void store(FlaggedReading flagged, Set<StationHour> touched) {
        String station = flagged.reading().station();
        long time = flagged.reading().time().getEpochSecond();
        int changed = sql.update(
                "INSERT INTO readings VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE"
                        + " SET revision = excluded.revision, body = excluded.body WHERE excluded.revision >= revision",
                words.add(station),
                time,
                flagged.revision(),
                Bodies.of(flagged, new Packer(words)));
        if (changed > 0) {
            touched.add(new StationHour(station, Hour.startOf(time)));
        }
    }

    private void rollUp(StationHour hour) {
        var readings = new ArrayList<FlaggedReading>();
        session.readings(hour.station(), hour.start(), hour.start() + Hour.SECONDS, readings::add);
        sql.update(
                "REPLACE INTO hours VALUES (?, ?, ?)",
                words.add(hour.station()),
                hour.start(),
                Bodies.of(Hour.of(hour.start(), readings), new Packer(words)));
    }

    private void store(Period period) {
        sql.update(
                "INSERT INTO periods VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE"
                        + " SET revision = excluded.revision, body = excluded.body WHERE excluded.revision >= revision",
                words.add(period.station()),
                period.start().getEpochSecond(),
                period.kind().name(),
                period.revision(),
                Bodies.of(period, new Packer(words)));
    }

    private void store(Alert alert) {
        sql.update(
                "INSERT INTO alerts VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET firing = excluded.firing,"
                        + " since = excluded.since, at = excluded.at, json = excluded.json,"
                        + " raised = iif(excluded.firing, excluded.raised, raised)",
                alert.id(),
                alert.station(),
                alert.state() == Alert.State.FIRING,
                alert.since().getEpochSecond(),
                alert.at().getEpochSecond(),
                alert.summary(),
                AlertJson.write(alert));
    }

    /** An annotation that is withdrawn keeps its author and words, beside those of who undid it. */
    private void store(Annotation annotation) {
        if (annotation.withdrawn()) {
            sql.update(
                    "UPDATE annotations SET undone_by = ?, undone_at = ? WHERE station = ? AND id = ?",
                    annotation.author(),
                    annotation.at().toString(),
                    annotation.station(),
                    annotation.id());
        } else if (annotation.subject() instanceof Annotation.OnReadings on) {
            store(annotation, "readings", on.extent().from(), on.extent().to());
        } else if (annotation.subject() instanceof Annotation.Cleaning cleaning) {
            store(annotation, "cleaning", cleaning.time(), cleaning.time());
        } else if (annotation.subject() instanceof Annotation.Silence silence) {
            store(annotation, "silence", silence.from(), silence.to());
        } else {
            store(annotation, "acknowledgement", annotation.at(), annotation.at());
        }
    }

    private void store(Annotation annotation, String kind, Instant first, Instant last) {
        sql.update(
                "REPLACE INTO annotations VALUES (?, ?, ?, ?, ?, ?, NULL, NULL, ?)",
                annotation.station(),
                annotation.id(),
                kind,
                annotation.at().toEpochMilli(),
                first.getEpochSecond(),
                last.getEpochSecond(),
                AnnotationJson.write(annotation));
    }

    private void storeRejected(JsonNode rejection) {
        sql.update("INSERT OR IGNORE INTO rejected (json) VALUES (?)", (Object)
                rejection.toString().getBytes(UTF_8));
        sql.update("DELETE FROM rejected WHERE id <= (SELECT max(id) FROM rejected) - ?", MOST_REJECTED);
    }

    @Override
    public synchronized void close() {
        sql.close();
    }
}
