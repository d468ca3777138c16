package org.solarqc.checks.scheme.seriqc;

/** The three regimes, each with how far it lowers the month's maxima, in K units. */
public enum AirMass {
    LOW(0, 0),
    MEDIUM(0.025, 0.05),
    HIGH(0.10, 0.15);

    private final double ktLowering;
    private final double knLowering;

    AirMass(double ktLowering, double knLowering) {
        this.ktLowering = ktLowering;
        this.knLowering = knLowering;
    }

    /** By the formula of Kasten and Young, with no correction for pressure. */
    public static AirMass at(double zenith) {
        double mass = 1 / (Math.cos(Math.toRadians(zenith)) + 0.50572 * Math.pow(96.07995 - zenith, -1.6364));
        return mass <= 1.25 ? LOW : mass <= 2.5 ? MEDIUM : HIGH;
    }

    public double ktLowering() {
        return ktLowering;
    }

    public double knLowering() {
        return knLowering;
    }
}
