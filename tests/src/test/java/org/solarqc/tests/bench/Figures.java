package org.solarqc.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Locale;
import org.solarqc.testing.Needs;

/** Prints what a benchmark has measured, and gathers it in {@code tests/target/figures.txt}. */
final class Figures {
    private Figures() {}

    static void report(String format, Object... values) throws IOException {
        String line = String.format(Locale.ROOT, format, values) + "\n";
        System.out.print(line);
        Files.writeString(
                Needs.root().resolve("tests/target/figures.txt"),
                line,
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }

    /** The least value that this share of the values does not exceed. */
    static double quantile(Collection<Double> values, double share) {
        return values.stream().sorted().toList().get(Math.max(0, (int) Math.ceil(share * values.size()) - 1));
    }
}
