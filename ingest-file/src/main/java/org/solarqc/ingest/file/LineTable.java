package org.solarqc.ingest.file;

import org.jspecify.annotations.Nullable;

/** A table of lines whose columns the format or the user names, since the file does not. */
abstract class LineTable extends StoredTable {
    private final Lines lines;

    LineTable(String format, Content content, Lines lines) {
        super(format, content);
        this.lines = lines;
    }

    /** The row that begins on this line; null if the line is not one of this table's. */
    abstract @Nullable Row read(Line line);

    @Override
    public final @Nullable Row next() {
        for (Line line = lines.next(); line != null; line = lines.next()) {
            if (line.ending() == Line.Ending.TOO_LONG) {
                return new Row.Unreadable(line.number(), line.bytes(), Lines.TOO_LONG);
            }
            Row row = line.isComment() ? null : read(line);
            if (row != null) {
                return row;
            }
        }
        return null;
    }

    @Override
    final Position position() {
        return lines.position(0);
    }

    @Override
    final void resume(Position position) {
        lines.seek(position.offset(), position.line());
    }
}
