package org.solarqc.ingest.file;

/** A table read straight from a file's content, which it owns. A later reader can go on where this one stopped. */
abstract class StoredTable implements Table {
    private final String format;
    private final Content content;

    StoredTable(String format, Content content) {
        this.format = format;
        this.content = content;
    }

    /** Just after the row that {@link #next} has just returned. */
    abstract Position position();

    /** Goes on from a position in this file, passing over the rows before it unread. Call it before {@link #next}. */
    abstract void resume(Position position);

    @Override
    public final String format() {
        return format;
    }

    @Override
    public final long bytesRead() {
        return content.storedBytesRead();
    }

    @Override
    public final void close() {
        content.close();
    }
}
