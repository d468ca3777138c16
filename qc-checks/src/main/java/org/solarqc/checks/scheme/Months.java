package org.solarqc.checks.scheme;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Months in words. */
public final class Months {
    private Months() {}

    public static String name(Month month) {
        return month.getDisplayName(TextStyle.SHORT, Locale.ENGLISH);
    }

    /** "Jan, Feb, Dec", or "every month". */
    public static String list(Collection<Month> months) {
        return months.size() == Month.values().length
                ? "every month"
                : months.stream().map(Months::name).collect(Collectors.joining(", "));
    }
}
