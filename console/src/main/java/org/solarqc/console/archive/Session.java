package org.solarqc.console.archive;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.solarqc.model.FlaggedReading;

/** A connection, with the words that it has seen. */
record Session(Sql sql, Words words) {
    static Session open(Path file, boolean readOnly) {
        var sql = new Sql(file, readOnly);
        return new Session(sql, new Words(sql));
    }

    void readings(String station, long after, long until, Consumer<FlaggedReading> each) {
        sql.each(
                "SELECT time, revision, body FROM readings WHERE station = ? AND time > ? AND time <= ? ORDER BY time",
                row -> Bodies.reading(station, row.getLong(1), row.getInt(2), unpack(row.getBytes(3))),
                each,
                words.find(station),
                after,
                until);
    }

    Unpacker unpack(byte[] body) {
        return new Unpacker(words, body);
    }
}
