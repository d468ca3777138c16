package org.solarqc.checks.scheme.fit;

import java.time.Month;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.solarqc.checks.scheme.seriqc.AirMass;
import org.solarqc.checks.scheme.seriqc.Limits;
import org.solarqc.checks.scheme.seriqc.Resolution;
import org.solarqc.checks.scheme.seriqc.Shape;

/** One month's line of a boundary file, fitted to the points of the months that stand for it. */
final class MonthFit {
    /** The share of the points that may exceed a maximum. */
    private static final double ABOVE_MAXIMUM = 0.002;

    /** In percent. The routine allows Kt 10 above its maximum but Kn nothing, and another year may be clearer. */
    private static final int KN_MARGIN = 3;

    /** What a file's two digits can hold. */
    private static final int HIGHEST = 99;

    /** Keeps a maximum above zero at high air mass, which lowers it. */
    private static final int LOWEST = 20;

    private static final int FEWEST_PAIRS = 50;
    private static final List<AirMass> MASSES = List.of(AirMass.values());

    private final Scatters scatters;
    private final Set<Month> months;
    private final int kn;
    private final Map<AirMass, Map<Resolution, Limits>> limits = new EnumMap<>(AirMass.class);

    MonthFit(Scatters scatters, Set<Month> months) {
        this.scatters = scatters;
        this.months = months;
        this.kn = maximum(
                scatters.finest(), points -> points.topKn(ABOVE_MAXIMUM), mass -> 100 * mass.knLowering() + KN_MARGIN);
    }

    Limits at(AirMass mass, Resolution resolution) {
        return Objects.requireNonNull(limits.computeIfAbsent(mass, this::fit).get(resolution));
    }

    /** A file has one shape a side and one left position for all resolutions; the finest, which spreads most, sets them. */
    private Map<Resolution, Limits> fit(AirMass mass) {
        Scatter finest = points(mass, scatters.finest());
        int top = (int) Math.round(kn - 100 * mass.knLowering());
        Shape left = Curves.best(Shape.LEFT, finest, top);
        Shape right = Curves.best(Shape.RIGHT, finest, top);
        int leftPosition = Curves.position(left, finest);
        var fitted = new EnumMap<Resolution, Limits>(Resolution.class);
        for (Resolution resolution : Resolution.values()) {
            int kt = maximum(resolution, points -> points.topKt(ABOVE_MAXIMUM), other -> 100 * other.ktLowering());
            int rightPosition = Curves.position(right, points(mass, resolution));
            fitted.put(resolution, new Limits(kn, kt, left.number(), leftPosition, right.number(), rightPosition));
        }
        return fitted;
    }

    /** An air mass that the sun seldom reached borrows the points of the others. */
    private Scatter points(AirMass mass, Resolution resolution) {
        Scatter own = scatters.pooled(months, List.of(mass), resolution);
        return own.pairs() >= FEWEST_PAIRS ? own : scatters.pooled(months, MASSES, resolution);
    }

    /** The one number that, lowered for each air mass, still holds that air mass's points. */
    private int maximum(Resolution resolution, Function<Scatter, OptionalInt> top, ToDoubleFunction<AirMass> margin) {
        return MASSES.stream()
                .flatMapToInt(mass -> top.apply(scatters.pooled(months, List.of(mass), resolution)).stream()
                        .map(percent -> (int) Math.round(percent + margin.applyAsDouble(mass))))
                .map(percent -> Math.max(LOWEST, Math.min(HIGHEST, percent)))
                .max()
                .orElse(HIGHEST);
    }
}
