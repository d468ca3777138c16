package org.solarqc.checks.reading;

import org.solarqc.checks.api.Setting;
import org.solarqc.checks.api.Tuning;
import org.solarqc.checks.sun.Sun;

/** Where BSRN's two comparisons apply, and which of their two limits holds there. */
record BsrnDomain(double floor, double lowSun, double lastZenith, double highSunLimit, double lowSunLimit) {
    static final Setting FLOOR = Setting.positive("floor", 50, "not tested at or below, W/m²");
    static final Setting LOW_SUN = Setting.positive("low_sun_zenith", 75, "the wider limit holds from, degrees");
    static final Setting LAST_ZENITH = Setting.positive("max_zenith", 93, "not tested from, degrees");

    BsrnDomain(Tuning tuning, Setting highSunLimit, Setting lowSunLimit) {
        this(
                tuning.get(FLOOR),
                tuning.get(LOW_SUN),
                tuning.get(LAST_ZENITH),
                tuning.get(highSunLimit),
                tuning.get(lowSunLimit));
    }

    boolean holds(double irradiance, Sun sun) {
        return irradiance > floor && sun.zenith() < lastZenith;
    }

    double limit(Sun sun) {
        return sun.zenith() < lowSun ? highSunLimit : lowSunLimit;
    }
}
