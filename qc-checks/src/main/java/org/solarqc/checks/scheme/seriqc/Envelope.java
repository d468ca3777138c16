package org.solarqc.checks.scheme.seriqc;

import java.util.ArrayList;
import java.util.List;

/** The part of the plane of Kt and Kn, in whole percent, where good data lies. */
record Envelope(Shape left, int leftPosition, Shape right, int rightPosition, int ktMax, int knMax) {
    /** How far outside a point lies, cut to whole percent, and which of its coordinates is then called too low. */
    record Miss(int distance, boolean ktTooLow) {
        int ktFlag() {
            return flag(ktTooLow);
        }

        int knFlag() {
            return flag(!ktTooLow);
        }

        private int flag(boolean tooLow) {
            return distance < 3 ? SeriFlag.PASSED_TWO : 4 * Math.min(distance, SeriFlag.LARGEST) + (tooLow ? 0 : 1);
        }
    }

    Miss test(int kt, int kn) {
        if (kn > knMax) {
            double topRight = within(right.kt(knMax, rightPosition), 0);
            if (kt > topRight) {
                return new Miss((int) distance(kt - topRight, kn - knMax), false);
            }
            if (kt >= within(left.kt(knMax, leftPosition), 0)) {
                return new Miss(kn - knMax, true);
            }
        } else if (kn < 0) {
            double bottomLeft = within(left.kt(1, leftPosition), 0);
            if (kt < bottomLeft) {
                return new Miss((int) distance(kt - bottomLeft, kn), true);
            }
            if (kt <= within(right.kt(1, rightPosition), 0)) {
                return new Miss(-kn, false);
            }
        }
        int row = Math.max(1, Math.min(kn, knMax));
        if (kt < within(left.kt(row, leftPosition), 1) || kn > knMax) {
            return new Miss(distanceTo(left, leftPosition, kt, kn), true);
        }
        if (kt > within(right.kt(row, rightPosition), 1) || kn < 0) {
            return new Miss(distanceTo(right, rightPosition, kt, kn), false);
        }
        return new Miss(0, false);
    }

    List<SeriQc.Point> outline() {
        var points = new ArrayList<SeriQc.Point>();
        for (int row = 1; row <= knMax; row++) {
            points.add(new SeriQc.Point(within(left.kt(row, leftPosition), 1) / 100, row / 100.0));
        }
        for (int row = knMax; row >= 1; row--) {
            points.add(new SeriQc.Point(within(right.kt(row, rightPosition), 1) / 100, row / 100.0));
        }
        return points;
    }

    private int distanceTo(Shape shape, int position, int kt, int kn) {
        double nearest = Double.POSITIVE_INFINITY;
        for (int row = 1; row <= knMax; row++) {
            nearest = Math.min(nearest, distance(kt - within(shape.kt(row, position), 1), kn - row));
        }
        return (int) nearest;
    }

    private static double distance(double across, double up) {
        return Math.sqrt(across * across + up * up);
    }

    private double within(double kt, int least) {
        return Math.max(least, Math.min(kt, ktMax));
    }
}
