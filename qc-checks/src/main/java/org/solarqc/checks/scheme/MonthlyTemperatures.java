package org.solarqc.checks.scheme;

import java.time.Month;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A site's mean air temperatures while the sun is above 15°.
 *
 * @param means twelve, in °C, from January; NaN where unknown
 */
public record MonthlyTemperatures(List<Double> means) {
    public static final MonthlyTemperatures UNKNOWN = new MonthlyTemperatures(Collections.nCopies(12, Double.NaN));

    private static final String NONE = "none";

    public MonthlyTemperatures {
        means = List.copyOf(means);
        if (means.size() != 12) {
            throw new IllegalArgumentException("give twelve temperatures, from January, not " + means.size()
                    + "; write '" + NONE + "' for a month that is not known");
        }
        if (means.stream().anyMatch(mean -> mean < -90 || mean > 60)) {
            throw new IllegalArgumentException("mean temperatures are in °C, from -90 to 60");
        }
    }

    /** Reads twelve numbers with commas or blanks between them, as {@link #toString} writes them. */
    public static MonthlyTemperatures parse(String text) {
        return new MonthlyTemperatures(Pattern.compile("[\\s,]+")
                .splitAsStream(text.strip())
                .map(MonthlyTemperatures::mean)
                .toList());
    }

    /** Whether a setting is meant as the numbers themselves, and not as the name of a file that has them. */
    public static boolean looksLikeList(String text) {
        return text.matches("(?is)\\s*(" + NONE + "|[-+]?[\\d.]+)([\\s,].*)?");
    }

    private static double mean(String word) {
        if (word.equalsIgnoreCase(NONE)) {
            return Double.NaN;
        }
        if (!word.matches("[-+]?\\d+\\.?\\d*")) {
            throw new IllegalArgumentException("'" + word + "' is neither a temperature nor '" + NONE + "'");
        }
        return Double.parseDouble(word);
    }

    public double in(Month month) {
        return means.get(month.getValue() - 1);
    }

    public boolean isEmpty() {
        return equals(UNKNOWN);
    }

    @Override
    public String toString() {
        return means.stream().map(mean -> mean.isNaN() ? NONE : mean.toString()).collect(Collectors.joining(", "));
    }
}
