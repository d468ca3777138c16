package org.solarqc.checks.scheme.seriqc;

import java.time.Duration;

/** The four columns of a boundary file. */
public enum Resolution {
    ONE(1),
    FIVE(5),
    FIFTEEN(15),
    SIXTY(60);

    private final int minutes;

    Resolution(int minutes) {
        this.minutes = minutes;
    }

    /** The column for data of this step. */
    public static Resolution of(Duration step) {
        long minutes = step.toMinutes();
        return minutes <= 2 ? ONE : minutes <= 8 ? FIVE : minutes <= 32 ? FIFTEEN : SIXTY;
    }

    public int minutes() {
        return minutes;
    }
}
