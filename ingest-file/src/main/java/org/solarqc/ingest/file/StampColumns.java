package org.solarqc.ingest.file;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that hold a row's time, and how to put it together from them. */
sealed interface StampColumns {
    /** Null if the cells hold no time. */
    @Nullable
    FileStamp read(Cells cells, Supplier<DateOrder> order);

    List<Integer> positions();

    /** Whether the cells hold a time in some order of day and month. */
    default boolean fit(Cells cells) {
        return Stream.of(DateOrder.values()).anyMatch(order -> read(cells, () -> order) != null);
    }

    /** Date and time in one cell. A bare number is a time only if the column is {@code named} as one. */
    record Single(int position, boolean named) implements StampColumns {
        @Override
        public @Nullable FileStamp read(Cells cells, Supplier<DateOrder> order) {
            String text = cells.text(position);
            FileStamp stamp = StampText.dateAndTime(text, order);
            if (named) {
                return stamp != null ? stamp : StampText.numeric(text);
            }
            return text.length() == 8 && count(text) >= 0 ? null : stamp;
        }

        @Override
        public List<Integer> positions() {
            return List.of(position);
        }
    }

    /** Year, month and day in a cell each. */
    record YearMonthDay(int year, int month, int day) implements StampColumns {
        @Override
        public @Nullable FileStamp read(Cells cells, Supplier<DateOrder> order) {
            LocalDate date = StampText.date(count(cells.text(year)), count(cells.text(month)), count(cells.text(day)));
            return date == null ? null : new FileStamp(date.atStartOfDay(), null);
        }

        @Override
        public List<Integer> positions() {
            return List.of(year, month, day);
        }
    }

    record DayOfYear(int year, int day) implements StampColumns {
        @Override
        public @Nullable FileStamp read(Cells cells, Supplier<DateOrder> order) {
            LocalDate first = StampText.date(count(cells.text(year)), 1, 1);
            int number = count(cells.text(day));
            boolean valid = first != null && number >= 1 && number <= first.lengthOfYear();
            return first != null && valid
                    ? new FileStamp(first.withDayOfYear(number).atStartOfDay(), null)
                    : null;
        }

        @Override
        public List<Integer> positions() {
            return List.of(year, day);
        }
    }

    /** A date, and a time of day in its own cell. If {@code packed}, 5 means 00:05, as older loggers write it. */
    record WithTime(StampColumns date, int time, boolean packed) implements StampColumns {
        @Override
        public @Nullable FileStamp read(Cells cells, Supplier<DateOrder> order) {
            FileStamp day = date.read(cells, order);
            String text = cells.text(time);
            String padded =
                    packed && count(text) >= 0 && text.length() < 4 ? "0".repeat(4 - text.length()) + text : text;
            return day == null ? null : StampText.timeOn(day.local().toLocalDate(), padded);
        }

        @Override
        public List<Integer> positions() {
            return Stream.concat(Stream.of(time), date.positions().stream()).toList();
        }
    }

    /** A date, then the hour and perhaps the minute and the second in a cell each. */
    record WithHour(StampColumns date, List<Integer> parts) implements StampColumns {
        @Override
        public @Nullable FileStamp read(Cells cells, Supplier<DateOrder> order) {
            FileStamp day = date.read(cells, order);
            LocalDateTime time = day == null
                    ? null
                    : StampText.at(day.local().toLocalDate(), part(cells, 0), part(cells, 1), part(cells, 2), 0);
            return time == null ? null : new FileStamp(time, null);
        }

        private int part(Cells cells, int index) {
            return index < parts.size() ? count(cells.text(parts.get(index))) : 0;
        }

        @Override
        public List<Integer> positions() {
            return Stream.concat(parts.stream(), date.positions().stream()).toList();
        }
    }

    /** A small whole number, written as 12 or 12.0; otherwise -1. */
    private static int count(String text) {
        int length = text.length() - (text.endsWith(".0") ? 2 : 0);
        for (int i = 0; i < length; i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return -1;
            }
        }
        return length == 0 || length > 9 ? -1 : Integer.parseInt(text, 0, length, 10);
    }
}
