package org.solarqc.checks.engine;

/** Keeps published figures short, and free of the last bits that differ between machines. */
final class Rounding {
    private Rounding() {}

    /** To four decimals. */
    static double fine(double value) {
        return Math.abs(value) < 1e11 ? Math.rint(value * 1e4) / 1e4 + 0.0 : value;
    }
}
