package org.solarqc.checks.scheme.fit;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.solarqc.checks.scheme.seriqc.Shape;

/** Chooses shapes and positions as a person does in QCFit: the tightest that leave out only stray points. */
final class Curves {
    /** The share of the points that a left curve may leave outside. */
    private static final double LEFT_STRAYS = 0.025;

    /**
     * The share that a right curve may keep from being green. The routine's own tolerances are counted in, since any
     * slack on this side is where a stopped tracker passes for cloud.
     */
    private static final double RIGHT_FAILURES = 0.01;

    private static final int LAST_POSITION = 20;

    private Curves() {}

    /** The shape that encloses the least area, up to this Kn, when it is set against the points. */
    static Shape best(List<Shape> shapes, Scatter points, int knMax) {
        return Collections.min(shapes, Comparator.comparingDouble(shape -> {
            int position = position(shape, points);
            double area = IntStream.rangeClosed(1, Math.max(1, knMax))
                    .mapToDouble(kn -> Math.max(kn, Math.min(100, shape.kt(kn, position))))
                    .sum();
            return Shape.LEFT.contains(shape) ? -area : area;
        }));
    }

    /** The innermost position; the outermost if there are no points to go by. */
    static int position(Shape shape, Scatter points) {
        boolean left = Shape.LEFT.contains(shape);
        int pairs = points.pairs();
        for (int steps = 0; steps < LAST_POSITION && pairs > 0; steps++) {
            int position = left ? LAST_POSITION - steps : 1 + steps;
            if (left
                    ? points.leftOf(shape, position) <= LEFT_STRAYS * pairs
                    : points.failing(shape, position) <= RIGHT_FAILURES * pairs) {
                return position;
            }
        }
        return left ? 1 : LAST_POSITION;
    }
}
