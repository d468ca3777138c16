package org.solarqc.checks.scheme.seriqc;

import java.time.Month;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.solarqc.checks.scheme.MonthlyTemperatures;
import org.solarqc.checks.scheme.Months;
import org.solarqc.model.InputException;
import org.solarqc.model.Site;

/** Reads a boundary file by its labels, since real ones differ in their widths, blanks and order of lines. */
final class Qc0Reader {
    private static final Pattern LABELLED = Pattern.compile("[\\s\\uFEFF-]*+([A-Za-z][A-Za-z ]*+):(.*)");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");
    private static final int NUMBERS = 26;
    private static final int NUMBERS_IN_QA0 = 18;

    private record Line(int number, String value) {}

    private final String name;
    private final Map<String, Line> lines = new HashMap<>();

    Qc0Reader(String name) {
        this.name = name;
    }

    BoundaryFile read(String text) {
        List<String> all = text.lines().toList();
        for (int i = 0; i < all.size(); i++) {
            Matcher labelled = LABELLED.matcher(all.get(i));
            if (labelled.matches()) {
                String label = labelled.group(1).strip().toUpperCase(Locale.ROOT);
                var line = new Line(i + 1, labelled.group(2).strip());
                Line earlier = lines.put(label, line);
                if (earlier != null && isMonth(label)) {
                    throw error(line, label + " is already given on line " + earlier.number() + "; keep one");
                }
            }
        }
        var months = new EnumMap<Month, Line>(Month.class);
        Stream.of(Month.values())
                .forEach(month -> months.put(month, line(month.name().substring(0, 3))));
        return new BoundaryFile(
                lines.getOrDefault("SITE IDENTIFIER", new Line(0, "")).value(),
                new Site(
                        number("LATITUDE", -90, 90),
                        number("LONGITUDE", -180, 180),
                        lines.containsKey("ELEVATION") ? number("ELEVATION", -500, 9000) : 0),
                ZoneOffset.ofTotalSeconds(60 * (int) Math.round(60 * number("TIME ZONE", -14, 14))),
                new Boundaries((month, mass, resolution) ->
                        as(Objects.requireNonNull(months.get(month)), value -> limits(value, mass, resolution))),
                lines.containsKey("MEAN TEMPERATURES")
                        ? as(line("MEAN TEMPERATURES"), MonthlyTemperatures::parse)
                        : MonthlyTemperatures.UNKNOWN);
    }

    private static boolean isMonth(String label) {
        return Stream.of(Month.values()).anyMatch(month -> Months.name(month).equalsIgnoreCase(label));
    }

    @SuppressWarnings("EnumOrdinal") // Both enums are in the file's order.
    private static Limits limits(String month, AirMass mass, Resolution resolution) {
        int[] numbers = DIGITS.matcher(month)
                .results()
                .mapToInt(digits -> Integer.parseInt(digits.group()))
                .toArray();
        if (numbers.length == NUMBERS_IN_QA0) {
            throw new IllegalArgumentException(
                    "this is a .qa0 file, for the successor of SERI QC, whose curves and flags"
                            + " differ; give a .qc0 file, or make one with 'solarqc fit'");
        }
        if (numbers.length != NUMBERS) {
            throw new IllegalArgumentException(
                    "a month needs " + NUMBERS + " whole numbers, not " + numbers.length
                            + ": KN and four KT, then for each air mass a left shape and position, a right shape and four positions");
        }
        int curves = 5 + 7 * mass.ordinal();
        return new Limits(
                numbers[0],
                numbers[1 + resolution.ordinal()],
                numbers[curves],
                numbers[curves + 1],
                numbers[curves + 2],
                numbers[curves + 3 + resolution.ordinal()]);
    }

    private double number(String label, int least, int most) {
        Line line = line(label);
        double number = line.value().matches("[-+]?\\d+\\.?\\d*") ? Double.parseDouble(line.value()) : Double.NaN;
        if (!(number >= least && number <= most)) {
            throw error(
                    line,
                    "the " + label.toLowerCase(Locale.ROOT) + " must be a number from " + least + " to " + most
                            + ", not '" + line.value() + "'");
        }
        return number;
    }

    private Line line(String label) {
        Line line = lines.get(label);
        if (line == null) {
            throw new InputException(name + " is not a whole .qc0 boundary file: it has no line '" + label
                    + ":'. 'solarqc fit' makes one from a station's history.");
        }
        return line;
    }

    private <T> T as(Line line, Function<String, T> conversion) {
        try {
            return conversion.apply(line.value());
        } catch (IllegalArgumentException e) {
            throw error(line, String.valueOf(e.getMessage()));
        }
    }

    private InputException error(Line line, String problem) {
        return new InputException(name + ":" + line.number() + ": " + problem);
    }
}
