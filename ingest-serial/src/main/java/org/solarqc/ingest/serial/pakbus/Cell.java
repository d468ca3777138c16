package org.solarqc.ingest.serial.pakbus;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;

/** One value of a record. Its {@code toString} is for people. */
sealed interface Cell {
    /** NaN if it is no number. */
    default double number() {
        return Double.NaN;
    }

    /** True is 1. */
    record Numeric(double number) implements Cell {
        @Override
        public String toString() {
            return Double.isFinite(number)
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : Double.toString(number);
        }
    }

    record Text(String text) implements Cell {
        @Override
        public String toString() {
            return text;
        }
    }

    record Time(LocalDateTime time) implements Cell {
        @Override
        public String toString() {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
        }
    }
}
