package org.solarqc.checks.scheme.seriqc;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.solarqc.checks.api.Scheme;

/** The flags 0 to 99, their meanings, and the colours that the ARM programme gives them. */
final class SeriFlag {
    static final int UNTESTED = 0;
    static final int PASSED_ONE = 1;
    static final int PASSED_TWO = 2;
    static final int PASSED_THREE = 3;
    static final int TOO_LOW = 7;
    static final int TOO_HIGH = 8;
    static final int OUTSIDE = 9;
    static final int BEAM_ABOVE_GLOBAL = 94;
    static final int MISSING = 99;

    /** The largest distance that a flag can state, in percent. */
    static final int LARGEST = 23;

    private static final List<String> FAILURES = List.of(
            "too low by the three-component test",
            "too high by the three-component test",
            "too low by the two-component test",
            "too high by the two-component test");
    private static final List<Scheme.Heading> COLOURS = List.of(
            new Scheme.Heading(-4, "green", "good, in ARM's colours"),
            new Scheme.Heading(-3, "yellow", "suspect"),
            new Scheme.Heading(-2, "red", "bad"),
            new Scheme.Heading(-1, "black", "missing"));
    private static final List<String> MEANINGS =
            IntStream.rangeClosed(0, MISSING).mapToObj(SeriFlag::decode).toList();

    private SeriFlag() {}

    static String meaning(int flag) {
        return MEANINGS.get(flag);
    }

    /** A flag's colour, and its kind whatever the size of the failure. */
    static List<Scheme.Heading> headings(int flag) {
        Scheme.Heading kind = Scheme.Heading.of(flag, meaning(flag));
        if (flag >= BEAM_ABOVE_GLOBAL && flag <= 97) {
            kind = new Scheme.Heading(BEAM_ABOVE_GLOBAL, "94-97", kind(flag));
        } else if (flag >= 10 && flag < BEAM_ABOVE_GLOBAL) {
            int first = 10 + (flag + 2) % 4;
            kind = new Scheme.Heading(first, first + "," + (first + 4) + "..", kind(flag));
        }
        return Stream.concat(COLOURS.stream().filter(colour -> colour.codes().equals(colour(flag))), Stream.of(kind))
                .toList();
    }

    private static String kind(int failure) {
        return failure < BEAM_ABOVE_GLOBAL ? FAILURES.get((failure + 2) % 4) : "impossible: Kn is above Kt";
    }

    /** Table 9 of Anderberg and Sengupta (2014); null for the flags to which it gives none. */
    static @Nullable String colour(int flag) {
        if (flag == MISSING) {
            return "black";
        }
        if (flag == TOO_LOW || flag == TOO_HIGH || (flag >= 42 && flag <= 97)) {
            return "red";
        }
        if (flag >= 22 && flag <= 41) {
            return "yellow";
        }
        return (flag >= PASSED_ONE && flag <= PASSED_THREE) || (flag >= OUTSIDE && flag <= 21) ? "green" : null;
    }

    private static String decode(int flag) {
        return switch (flag) {
            case UNTESTED -> "untested: the boundaries are undefined for this month, air mass and step";
            case PASSED_ONE -> "passed the one-component test";
            case PASSED_TWO -> "passed the two-component test";
            case PASSED_THREE -> "passed the three-component test";
            case 4 -> "passed a visual inspection";
            case 5 -> "failed a visual inspection";
            case 6 -> "estimated";
            case TOO_LOW -> "below the minimum";
            case TOO_HIGH -> "above the maximum";
            case OUTSIDE -> "the components agree, but lie 0.06 or more outside the boundaries";
            case 94, 95, 96, 97 -> kind(flag) + " by " + units(5 * (flag - 93)) + " or more";
            case 98 -> "not used";
            case MISSING -> "missing";
            default -> kind(flag) + ", by " + units((flag + 2) / 4) + ((flag + 2) / 4 == LARGEST ? " or more" : "");
        };
    }

    private static String units(int percent) {
        return String.format(Locale.ROOT, "0.%02d", percent);
    }
}
