package org.solarqc.ingest.file;

import java.util.List;

/** A kind of file. To add one, implement this and list it in {@link #ALL}. */
interface Format {
    /** In the order in which they are asked. Delimited text takes whatever is left. */
    List<Format> ALL = List.of(new Toa5(), new DelimitedText());

    /** Whether a file that begins like this is of this format; {@code start} is its first few thousand characters. */
    boolean recognises(String start);

    /** The table owns {@code content}, and closes it. */
    Table open(DataFile file, Content content);
}
