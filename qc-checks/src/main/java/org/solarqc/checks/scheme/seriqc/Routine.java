package org.solarqc.checks.scheme.seriqc;

import static org.solarqc.checks.scheme.seriqc.SeriFlag.BEAM_ABOVE_GLOBAL;
import static org.solarqc.checks.scheme.seriqc.SeriFlag.LARGEST;
import static org.solarqc.checks.scheme.seriqc.SeriFlag.MISSING;
import static org.solarqc.checks.scheme.seriqc.SeriFlag.OUTSIDE;
import static org.solarqc.checks.scheme.seriqc.SeriFlag.PASSED_ONE;
import static org.solarqc.checks.scheme.seriqc.SeriFlag.PASSED_THREE;
import static org.solarqc.checks.scheme.seriqc.SeriFlag.TOO_HIGH;
import static org.solarqc.checks.scheme.seriqc.SeriFlag.TOO_LOW;
import static org.solarqc.checks.scheme.seriqc.SeriFlag.UNTESTED;

import org.jspecify.annotations.Nullable;

/** SERI QC's tests of one reading, in NREL's order. */
final class Routine {
    record Flags(int ghi, int dni, int dhi) {}

    /** W/m² that an instrument may show in the dark. */
    private static final double OFFSET = 10;

    private static final double MISSING_ABOVE = 8000;

    private Routine() {}

    /** With no limits, the maxima and the envelope are not tested. */
    static Flags flags(double ghi, double dni, double dhi, Geometry sun, @Nullable Limits limits) {
        if (sun.etr() == 0) {
            return new Flags(atNight(ghi), atNight(dni), atNight(dhi));
        }
        if (limits != null && !limits.isDefined()) {
            return new Flags(UNTESTED, UNTESTED, UNTESTED);
        }
        AirMass mass = AirMass.at(sun.zenith());
        Ratios k = Ratios.of(ghi, dni, dhi, sun);
        boolean twilight = !sun.isDay();
        boolean dim = twilight && sun.etr() <= 25 && ghi <= OFFSET;
        var alone = new Flags(
                flag(
                        ghi,
                        k.kt() < 0.05 && !(twilight && ghi >= -OFFSET),
                        limits != null && k.kt() > limits.ktMax(mass) + 0.10 && !dim),
                flag(dni, dni < -OFFSET, limits != null && k.kn() > limits.knMax(mass)),
                flag(dhi, k.kd() < 0.03 && !(twilight && dhi >= -OFFSET), limits != null && k.kd() > limits.kdMax()));
        return twilight ? alone : together(alone, k, limits == null ? null : limits.envelope(mass));
    }

    private static int atNight(double value) {
        return flag(value, value < -OFFSET, value > OFFSET);
    }

    private static int flag(double value, boolean low, boolean high) {
        if (!(value <= MISSING_ABOVE)) {
            return MISSING;
        }
        return low ? TOO_LOW : high ? TOO_HIGH : PASSED_ONE;
    }

    private static Flags together(Flags alone, Ratios k, @Nullable Envelope envelope) {
        boolean global = alone.ghi() == PASSED_ONE;
        boolean beam = alone.dni() == PASSED_ONE;
        boolean diffuse = alone.dhi() == PASSED_ONE;
        int kt = Ratios.percent(k.kt());
        int kn = Ratios.percent(k.kn());
        int kd = Ratios.percent(k.kd());
        if (global && beam && kn - kt >= 5) {
            int flag = BEAM_ABOVE_GLOBAL + Math.min((kn - kt) / 5, 4) - 1;
            return new Flags(flag, flag, alone.dhi());
        }
        if (global && beam && diffuse) {
            return allThree(
                    k.excess(), envelope != null && envelope.test(kt, kn).distance() >= 6);
        }
        if (envelope == null) {
            return alone;
        }
        if (global && beam) {
            Envelope.Miss miss = envelope.test(kt, kn);
            return new Flags(miss.ktFlag(), miss.knFlag(), alone.dhi());
        }
        if (global && diffuse) {
            Envelope.Miss miss = envelope.test(kt, kt - kd);
            return new Flags(miss.ktFlag(), alone.dni(), miss.knFlag());
        }
        if (beam && diffuse) {
            int flag = envelope.test(kn + kd, kn).knFlag();
            return new Flags(alone.ghi(), flag, flag);
        }
        return alone;
    }

    private static Flags allThree(int excess, boolean outside) {
        if (Math.abs(excess) < 3) {
            int flag = outside ? OUTSIDE : PASSED_THREE;
            return new Flags(flag, flag, flag);
        }
        int low = 4 * Math.min(Math.abs(excess), LARGEST) - 2;
        return excess > 0 ? new Flags(low, low + 1, low + 1) : new Flags(low + 1, low, low);
    }
}
