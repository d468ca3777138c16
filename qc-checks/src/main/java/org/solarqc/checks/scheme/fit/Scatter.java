package org.solarqc.checks.scheme.fit;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.solarqc.checks.scheme.seriqc.Ratios;
import org.solarqc.checks.scheme.seriqc.Shape;

/** QCFit's scatter plot: how many intervals fell on each whole percent of Kt and Kn. */
final class Scatter {
    private static final int KT_CELLS = 141;
    private static final int KN_CELLS = 101;

    /** The distance from the envelope at which a flag turns yellow, in percent. */
    private static final int NOT_GREEN = 6;

    private final int[][] cells = new int[KN_CELLS][KT_CELLS];

    /** Also counts the intervals that have GHI alone. */
    private final int[] kts = new int[KT_CELLS];

    void add(Sample sample) {
        int kt = Ratios.percent(sample.kt());
        kts[kt]++;
        if (!Double.isNaN(sample.kn())) {
            cells[Math.max(0, Ratios.percent(sample.kn()))][kt]++;
        }
    }

    void add(Scatter other) {
        for (int kt = 0; kt < KT_CELLS; kt++) {
            kts[kt] += other.kts[kt];
            for (int kn = 0; kn < KN_CELLS; kn++) {
                cells[kn][kt] += other.cells[kn][kt];
            }
        }
    }

    /** How many have both Kt and Kn. */
    int pairs() {
        return IntStream.of(kns()).sum();
    }

    private int[] kns() {
        return Stream.of(cells).mapToInt(row -> IntStream.of(row).sum()).toArray();
    }

    /** The Kt that no more than this share exceeds; none if there are no points. */
    OptionalInt topKt(double share) {
        return top(kts, share);
    }

    OptionalInt topKn(double share) {
        return top(kns(), share);
    }

    private static OptionalInt top(int[] counts, double share) {
        double spare = share * IntStream.of(counts).sum();
        for (int percent = counts.length - 1; percent >= 0; percent--) {
            spare -= counts[percent];
            if (spare < 0) {
                return OptionalInt.of(percent);
            }
        }
        return OptionalInt.empty();
    }

    /** How many lie left of a curve. */
    int leftOf(Shape shape, int position) {
        return count((kt, kn) -> kt < shape.kt(Math.max(1, kn), position));
    }

    /** How many a right curve would keep from being green: too diffuse for it, or too far beyond it. */
    int failing(Shape shape, int position) {
        double kdMax = 100 * shape.kdMax(position);
        double[] tooFar = IntStream.range(0, KN_CELLS)
                .mapToDouble(kn -> tooFar(shape, position, kn))
                .toArray();
        return count((kt, kn) -> kt - kn > kdMax || kt >= tooFar[kn]);
    }

    /** The Kt from which a point of this Kn is no longer near any point of the curve. */
    private static double tooFar(Shape shape, int position, int kn) {
        return IntStream.range(Math.max(1, kn - NOT_GREEN + 1), Math.min(KN_CELLS, kn + NOT_GREEN))
                .mapToDouble(
                        row -> shape.kt(row, position) + Math.sqrt(NOT_GREEN * NOT_GREEN - (kn - row) * (kn - row)))
                .max()
                .orElseThrow();
    }

    private int count(Region region) {
        int count = 0;
        for (int kn = 0; kn < KN_CELLS; kn++) {
            for (int kt = 0; kt < KT_CELLS; kt++) {
                count += cells[kn][kt] > 0 && region.holds(kt, kn) ? cells[kn][kt] : 0;
            }
        }
        return count;
    }

    private interface Region {
        boolean holds(int kt, int kn);
    }
}
