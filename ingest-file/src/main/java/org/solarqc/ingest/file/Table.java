package org.solarqc.ingest.file;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file's rows as they are stored, one at a time. Every method throws {@link InputException} for a bad file. */
public interface Table extends AutoCloseable {
    /**
     * Opens a file of any known format, plain or gzipped.
     *
     * @param dates null to have the file's own dates settle their order
     */
    static Table open(Path path, @Nullable DateOrder dates) {
        return new DataFile(path, dates).table();
    }

    /** The format's name, such as {@code TOA5}. */
    String format();

    /** The latest header; it has no fields if the file is empty. */
    Header header();

    /** The next row, or null at the end. */
    @Nullable
    Row next();

    /** How far reading has come, in bytes of the file as stored. */
    long bytesRead();

    @Override
    void close();
}
