package org.solarqc.model;

import java.util.Locale;

/** A number of things, in words. */
public final class Count {
    private Count() {}

    /** "1 station", "1,440 readings". */
    public static String of(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
