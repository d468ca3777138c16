package org.solarqc.model.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/** ISO 8601 times. The usual form, {@code 2026-06-01T10:31:00Z}, skips the general formatter, which is ten times slower. */
public final class Stamps {
    private static final String FORM = "0000-00-00T00:00:00Z";

    private Stamps() {}

    /** The same as {@link Instant#toString}. */
    public static String format(Instant time) {
        return new String(ascii(time), UTF_8);
    }

    public static byte[] ascii(Instant time) {
        long seconds = time.getEpochSecond();
        if (time.getNano() != 0 || seconds < 0 || seconds > 250_000_000_000L) {
            return time.toString().getBytes(UTF_8);
        }
        LocalDate date = LocalDate.ofEpochDay(seconds / 86_400);
        int second = (int) (seconds % 86_400);
        byte[] text = FORM.getBytes(UTF_8);
        put(text, 0, date.getYear() / 100);
        put(text, 2, date.getYear() % 100);
        put(text, 5, date.getMonthValue());
        put(text, 8, date.getDayOfMonth());
        put(text, 11, second / 3600);
        put(text, 14, second / 60 % 60);
        put(text, 17, second % 60);
        return text;
    }

    private static void put(byte[] text, int at, int twoDigits) {
        text[at] = (byte) ('0' + twoDigits / 10);
        text[at + 1] = (byte) ('0' + twoDigits % 10);
    }

    /** Takes any offset, and throws a {@link DateTimeException} for what is no such time. */
    static Instant parse(String text) {
        if (!hasUsualForm(text)) {
            return OffsetDateTime.parse(text).toInstant();
        }
        return LocalDateTime.of(
                        100 * digits(text, 0) + digits(text, 2),
                        digits(text, 5),
                        digits(text, 8),
                        digits(text, 11),
                        digits(text, 14),
                        digits(text, 17))
                .toInstant(ZoneOffset.UTC);
    }

    private static boolean hasUsualForm(String text) {
        if (text.length() != FORM.length()) {
            return false;
        }
        for (int i = 0; i < FORM.length(); i++) {
            char found = text.charAt(i);
            if (FORM.charAt(i) == '0' ? found < '0' || found > '9' : found != FORM.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private static int digits(String text, int at) {
        return 10 * (text.charAt(at) - '0') + text.charAt(at + 1) - '0';
    }
}
