package org.solarqc.checks.scheme.seriqc;

/**
 * The sun over an interval, as SERI QC reckons it.
 *
 * @param zenith the mean refracted angle while the sun is up; 100 at night
 * @param etr extraterrestrial irradiance on a horizontal plane, W/m²
 * @param etrn the same at normal incidence; it shrinks when the sun is up for only a part of the interval
 */
public record Geometry(double zenith, double etr, double etrn) {
    static final Geometry NIGHT = new Geometry(100, 0, 0);

    /** Whether the sun is high enough for the tests of two and three components. */
    public boolean isDay() {
        return zenith <= 80;
    }
}
