package org.solarqc.ingest.file;

/** A headerless table whose rows are all alike. */
final class UniformTable extends LineTable {
    private final RowReader rows;

    UniformTable(String format, Content content, Lines lines, RowReader rows) {
        super(format, content, lines);
        this.rows = rows;
    }

    @Override
    Row read(Line line) {
        return rows.readOrExplain(line);
    }

    @Override
    public Header header() {
        return rows.header();
    }
}
