package org.solarqc.ingest.serial.lines;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.solarqc.model.Count;
import org.solarqc.model.InputException;
import org.solarqc.model.Values;
import org.solarqc.model.config.Entry;
import org.solarqc.model.config.Section;
import org.solarqc.model.feed.Field;
import org.solarqc.model.feed.FieldMapping;
import org.solarqc.model.feed.LoggerClock;
import org.solarqc.model.feed.StationFeed;

/** What the parts of a line are. */
final class LineLayout {
    static final List<String> KEYS = List.of("fields", "separator", "prefix", "time_format");

    /** @param time the end of the time that it covers; none if lines have no stamp */
    record Sample(Optional<Instant> time, Values values) {}

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");
    private static final Pattern MISSING = Pattern.compile("(?i)|[-+]?(nan|inf)|n/?a|null|/++|-++");
    private static final DateTimeFormatter ISO = strict("uuuu-MM-dd['T'][ ]HH:mm[:ss]", true);

    private final List<String> names;
    private final String separator;
    private final Pattern splitter;
    private final String prefix;
    private final int timePosition;
    private final int datePosition;

    /** None for seconds since 1970. */
    private final @Nullable DateTimeFormatter timeFormat;

    private final FieldMapping mapping;

    /** @param every the time that one line covers */
    LineLayout(Section section, StationFeed feed, Duration every) {
        Entry fields = section.require("fields");
        names = fields.list().stream().map(Entry::text).toList();
        separator = section.find("separator")
                .map(entry -> entry.as(LineLayout::separator))
                .orElse(",");
        splitter = Pattern.compile(separator.equals(" ") ? "\\s+" : Pattern.quote(separator));
        prefix = section.find("prefix").map(Entry::text).orElse("");
        timePosition = position("time", fields);
        datePosition = position("date", fields);
        Optional<Entry> format = section.find("time_format");
        if (timePosition < 0 && (datePosition >= 0 || format.isPresent())) {
            throw fields.error("'date' and 'time_format' need a field called 'time' in 'fields'");
        }
        timeFormat = format.filter(entry -> entry.text().equals("unix")).isPresent()
                ? null
                : format.map(entry -> entry.as(LineLayout::timeFormat)).orElse(ISO);
        try {
            mapping = FieldMapping.of(names.stream().map(Field::named).toList(), feed.bindings(), every);
        } catch (InputException e) {
            throw fields.error(e);
        }
        if (mapping.columns().isEmpty()) {
            throw fields.error(
                    "no field is a channel; call them ghi, dni and so on, or name them under the station's 'channels'");
        }
    }

    private int position(String name, Entry fields) {
        int[] found = IntStream.range(0, names.size())
                .filter(i -> names.get(i).equalsIgnoreCase(name))
                .toArray();
        if (found.length > 1) {
            throw fields.error("'" + name + "' is listed twice; write - for a field that is not needed");
        }
        return found.length == 0 ? -1 : found[0];
    }

    private static String separator(String text) {
        return switch (text) {
            case "space" -> " ";
            case "tab" -> "\t";
            default -> {
                if (!text.matches("[^\\w.+\\r\\n\"-]")) {
                    throw new IllegalArgumentException("write one sign such as \";\", or the word space or tab");
                }
                yield text;
            }
        };
    }

    private static DateTimeFormatter timeFormat(String pattern) {
        try {
            DateTimeFormatter format = strict(pattern, false);
            LocalDateTime example = LocalDateTime.of(2026, 6, 1, 22, 31);
            if (LocalDateTime.parse(format.format(example.atZone(ZoneOffset.UTC)), format)
                    .equals(example)) {
                return format;
            }
        } catch (IllegalArgumentException | DateTimeException e) {
            throw notAFormat(pattern);
        }
        throw notAFormat(pattern);
    }

    private static IllegalArgumentException notAFormat(String pattern) {
        return new IllegalArgumentException("'" + pattern
                + "' does not give a whole date and time; write it like \"dd.MM.yyyy HH:mm:ss\", or unix");
    }

    private static DateTimeFormatter strict(String pattern, boolean withExtras) {
        DateTimeFormatterBuilder builder =
                new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(pattern);
        if (withExtras) {
            builder.appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true).appendPattern("[XXX][XX]");
        } else if (pattern.contains("y")) {
            builder.parseDefaulting(ChronoField.ERA, 1);
        }
        return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
    }

    FieldMapping mapping() {
        return mapping;
    }

    boolean isStamped() {
        return timePosition >= 0;
    }

    /** Whether a line that has lost its beginning cannot be taken for a whole one. */
    boolean guardsItsStart() {
        return !prefix.isEmpty() || datePosition == 0 || (timePosition == 0 && datePosition < 0);
    }

    /** False for a device's other kinds of line. */
    boolean selects(String line) {
        return line.startsWith(prefix);
    }

    /** @throws InputException if the line does not fit */
    Sample read(String line, LoggerClock clock) {
        String rest = line.substring(prefix.length());
        if (!prefix.isEmpty() && rest.startsWith(separator)) {
            rest = rest.substring(separator.length());
        }
        List<String> cells = Stream.of(splitter.split(separator.equals(" ") ? rest.strip() : rest, -1))
                .map(cell -> cell.strip().replaceFirst("^\"(.*)\"$", "$1"))
                .toList();
        boolean closingSeparator =
                cells.size() == names.size() + 1 && cells.get(names.size()).isEmpty();
        if (cells.size() != names.size() && !closingSeparator) {
            throw new InputException("the line has " + Count.of(cells.size(), "field") + " and not " + names.size()
                    + "; if all are like this, check 'fields', 'separator' and 'baud'");
        }
        Values values = mapping.values(position -> number(names.get(position), cells.get(position)));
        if (!isStamped()) {
            return new Sample(Optional.empty(), values);
        }
        String stamp = (datePosition < 0 ? "" : cells.get(datePosition) + " ") + cells.get(timePosition);
        return new Sample(Optional.of(end(stamp, clock)), values);
    }

    private static double number(String name, String cell) {
        if (MISSING.matcher(cell).matches()) {
            return Double.NaN;
        }
        String pointed = cell.replace(',', '.');
        if (!NUMBER.matcher(pointed).matches()) {
            throw new InputException(name + " is " + quote(cell) + ", which is not a number");
        }
        return Double.parseDouble(pointed);
    }

    private Instant end(String stamp, LoggerClock clock) {
        try {
            if (timeFormat != null) {
                TemporalAccessor parsed = timeFormat.parse(stamp);
                return parsed.isSupported(ChronoField.INSTANT_SECONDS)
                        ? clock.endOf(Instant.from(parsed))
                        : clock.endOf(LocalDateTime.from(parsed));
            }
            if (stamp.matches("\\d{10}(\\.\\d{1,9})?")) {
                return clock.endOf(Instant.ofEpochMilli(Math.round(Double.parseDouble(stamp) * 1000)));
            }
        } catch (DateTimeException e) {
            throw notATime(stamp);
        }
        throw notATime(stamp);
    }

    private static InputException notATime(String stamp) {
        return new InputException(quote(stamp) + " is not a time; if all are like this, give their 'time_format'");
    }

    private static String quote(String cell) {
        return "'" + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell).replaceAll("\\p{Cc}", "?") + "'";
    }
}
