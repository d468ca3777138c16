package org.solarqc.checks.scheme.seriqc;

/** The three components as shares of the extraterrestrial irradiance; NaN where one is missing. */
public record Ratios(double kt, double kn, double kd) {
    public static Ratios of(double ghi, double dni, double dhi, Geometry sun) {
        return new Ratios(ghi / sun.etr(), dni / sun.etrn(), dhi / sun.etr());
    }

    /** Whole percent, rounded as NREL's routine does: towards zero after adding a half. */
    public static int percent(double ratio) {
        return (int) (100 * ratio + 0.5);
    }

    /** By how many whole percent beam and diffuse together exceed global. */
    public int excess() {
        return percent(kn) + percent(kd) - percent(kt);
    }
}
