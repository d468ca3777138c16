package org.solarqc.checks.sun;

/** What a model expects under a cloudless sky, in W/m². */
public record ClearSky(double ghi, double dni, double dhi) {
    public static final ClearSky NIGHT = new ClearSky(0, 0, 0);
}
