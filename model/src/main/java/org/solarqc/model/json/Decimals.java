package org.solarqc.model.json;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Writes numbers in their shortest exact form. Measurements have few decimals, which makes that quick. */
public final class Decimals {
    private static final int SCALE = 10_000;

    private Decimals() {}

    /** Appends a finite number; a whole one gets no point. */
    public static void append(StringBuilder text, double value) {
        long scaled = Math.round(value * SCALE);
        if (!(Math.abs(value) < 1e11) || (double) scaled / SCALE != value) {
            text.append(NumberOutput.toString(value, true));
            return;
        }
        if (scaled < 0) {
            text.append('-');
        }
        text.append(Math.abs(scaled) / SCALE);
        int fraction = (int) (Math.abs(scaled) % SCALE);
        if (fraction != 0) {
            text.append('.');
        }
        for (int place = SCALE / 10; fraction != 0; place /= 10) {
            text.append((char) ('0' + fraction / place));
            fraction %= place;
        }
    }
}
