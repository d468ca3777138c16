package org.solarqc.checks.scheme.seriqc;

/**
 * The six numbers that a boundary file holds for one month, air mass and resolution. A 0 means undefined.
 *
 * @param kn the month's greatest Kn, in percent
 * @param kt the month's greatest Kt, in percent
 */
public record Limits(int kn, int kt, int leftShape, int leftPosition, int rightShape, int rightPosition) {
    public Limits {
        require("KN", kn, 100);
        require("KT", kt, 150);
        require("a left shape", leftShape, Shape.LEFT.size());
        require("a left position", leftPosition, 40);
        require("a right shape", rightShape, Shape.RIGHT.size());
        require("a right position", rightPosition, 40);
    }

    private static void require(String name, int value, int most) {
        if (value < 0 || value > most) {
            throw new IllegalArgumentException(name + " must be from 0 to " + most + ", not " + value);
        }
    }

    boolean isDefined() {
        return kn > 0 && kt > 0 && leftShape > 0 && leftPosition > 0 && rightShape > 0 && rightPosition > 0;
    }

    double ktMax(AirMass mass) {
        return kt / 100.0 - mass.ktLowering();
    }

    double knMax(AirMass mass) {
        return kn / 100.0 - mass.knLowering();
    }

    double kdMax() {
        return Shape.RIGHT.get(rightShape - 1).kdMax(rightPosition);
    }

    Envelope envelope(AirMass mass) {
        return new Envelope(
                Shape.LEFT.get(leftShape - 1),
                leftPosition,
                Shape.RIGHT.get(rightShape - 1),
                rightPosition,
                Math.max(1, (int) (100 * ktMax(mass) + 0.51)),
                Math.max(1, (int) (100 * knMax(mass) + 0.51)));
    }
}
