package org.solarqc.ingest.file;

import java.util.List;

/** Every known format. */
final class Formats {
    /** In the order in which they are asked. Delimited text takes whatever is left. */
    static final List<Format> ALL = List.of(
            Tob1.FORMAT,
            Tob3.FORMAT,
            new CsiXml(),
            new CsiJsonFile(),
            new CampbellText("TOA5"),
            new CampbellText("TOACI1"),
            Bsrn.FORMAT,
            new Surfrad(),
            new Midc(),
            new Headerless(),
            new DelimitedText());

    private Formats() {}
}
