package org.solarqc.ingest.file;

import java.util.regex.Pattern;

/** Campbell's text table: a line about the logger, then the fields' names, units and processing. */
final class Toa5 implements Format {
    private static final Pattern FIRST_LINE = Pattern.compile("^\"?TOA5\\b", Pattern.MULTILINE);

    @Override
    public boolean recognises(String start) {
        return FIRST_LINE.matcher(start).find();
    }

    @Override
    public Table open(DataFile file, Content content) {
        return new TextTable(
                "TOA5", file, content, line -> FIRST_LINE.matcher(line).lookingAt());
    }
}
