package org.solarqc.checks.scheme.seriqc;

import org.solarqc.model.Site;

/**
 * The constants in which NREL's versions of SERI QC differ.
 *
 * @param solarConstant W/m²
 * @param pressure of the air that refracts the sun, hPa
 * @param temperature of that air, °C
 */
public record Optics(double solarConstant, double pressure, double temperature) {
    /** The solar constant of NREL's published test cases, and the air that its current programs assume. */
    public static Optics standard(Site site) {
        return new Optics(1361.1, site.standardPressure(), 12);
    }
}
