package org.solarqc.ingest.file;

import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/** A kind of file. To add one, implement this and list it in {@link Formats}. */
interface Format {
    /** Whether a file that begins like this is of this format; {@code start} is its first few thousand characters. */
    boolean recognises(String start);

    /** The table owns {@code content}, and closes it. */
    StoredTable open(DataFile file, Content content);

    /** Most files hold one table. */
    default List<DataFile> tables(DataFile file) {
        return List.of(file);
    }

    /** A format that is known by a pattern at its very start. */
    static Format of(String signature, BiFunction<DataFile, Content, StoredTable> reader) {
        Pattern pattern = Pattern.compile(signature);
        return new Format() {
            @Override
            public boolean recognises(String start) {
                return pattern.matcher(start).lookingAt();
            }

            @Override
            public StoredTable open(DataFile file, Content content) {
                return reader.apply(file, content);
            }
        };
    }
}
