package org.solarqc.checks.scheme.seriqc;

import java.util.List;
import java.util.stream.Stream;

/**
 * The Gompertz curves, as {@code Kt = x0 - s·ln(ln(a / Kn))}. The curves are the work of the U.S. Department of Energy's
 * National Renewable Energy Laboratory (DOE/NREL/ALLIANCE). NREL's programs hold them as a table, to which these
 * coefficients were fitted.
 */
public enum Shape {
    L1(1.25708, 0.37503, 0.18521),
    L2(1.27199, 0.38066, 0.21053),
    L3(1.41754, 0.41562, 0.27907),
    L4(1.56978, 0.46621, 0.37156),
    L5(1.16308, 0.36783, 0.27373),
    L6(0.95701, 0.32091, 0.21310),
    R1(1.33181, 0.51993, 0.24286),
    R2(1.18139, 0.49085, 0.19803),
    R3(1.05603, 0.47028, 0.15746),
    R4(1.00900, 0.46555, 0.12166),
    R5(0.98799, 0.46548, 0.09421);

    public static final List<Shape> LEFT = List.of(L1, L2, L3, L4, L5, L6);
    public static final List<Shape> RIGHT = List.of(R1, R2, R3, R4, R5);

    /** By right shape. */
    private static final double[] DIFFUSE_BASE = {0.19, 0.22, 0.24, 0.28, 0.32};

    private static final double[][] TABLE =
            Stream.of(values()).map(Shape::tabulate).toArray(double[][]::new);

    private final double a;
    private final double x0;
    private final double s;

    Shape(double a, double x0, double s) {
        this.a = a;
        this.x0 = x0;
        this.s = s;
    }

    private double[] tabulate() {
        double[] kt = new double[101];
        for (int kn = 1; kn <= 100; kn++) {
            kt[kn] = kn >= 100 * a ? 999.9 : Math.round(1000 * (x0 - s * Math.log(Math.log(100 * a / kn)))) / 10.0;
        }
        if (LEFT.contains(this)) {
            // Open at the bottom, so that any overcast sky passes.
            kt[1] = -60;
            kt[2] = -60;
        }
        return kt;
    }

    /** Its number in a boundary file. */
    public int number() {
        return (LEFT.contains(this) ? LEFT : RIGHT).indexOf(this) + 1;
    }

    /** The greatest Kd that a right curve allows at this position, as a ratio. */
    public double kdMax(int position) {
        return DIFFUSE_BASE[RIGHT.indexOf(this)] + 0.025 * (position + 3);
    }

    /** Kt where the curve at this position has this Kn; both in percent, Kn from 1 to 100. */
    @SuppressWarnings("EnumOrdinal") // The table is made from values().
    public double kt(int kn, int position) {
        return TABLE[ordinal()][kn] + 2.5 * (position - 1);
    }
}
