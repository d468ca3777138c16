package org.solarqc.ingest.file;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One row of a {@link Table}, read or not. */
@SuppressWarnings("ArrayRecordComponent") // The arrays are only carried, never compared.
sealed interface Row {
    /** Counted from 1. */
    long line();

    byte[] bytes();

    /** Null if not even the time could be read. */
    @Nullable
    FileStamp stamp();

    /**
     * A row with a time.
     *
     * @param header the same instance until the file repeats its header
     * @param numbers one for each field, unconverted; NaN where there is none
     * @param problems by position, why a cell that is not empty gave no number
     * @param ended false if the line has no line end, so that its last number may have lost digits
     */
    record Data(
            long line,
            byte[] bytes,
            Header header,
            FileStamp stamp,
            double[] numbers,
            Map<Integer, String> problems,
            boolean ended)
            implements Row {}

    record Unreadable(
            long line,
            byte[] bytes,
            String reason,
            @Nullable FileStamp stamp) implements Row {
        Unreadable(long line, byte[] bytes, String reason) {
            this(line, bytes, reason, null);
        }
    }
}
