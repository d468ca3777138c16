package org.solarqc.checks.scheme.seriqc;

import java.time.Month;
import java.util.ArrayList;
import java.util.List;

/** A site's limits for every month, air mass and resolution. Immutable. */
public final class Boundaries {
    /** Supplies the limits of each cell. */
    @FunctionalInterface
    public interface Cells {
        Limits at(Month month, AirMass mass, Resolution resolution);
    }

    private static final int MASSES = AirMass.values().length;
    private static final int RESOLUTIONS = Resolution.values().length;

    private final List<Limits> cells = new ArrayList<>();

    public Boundaries(Cells source) {
        for (Month month : Month.values()) {
            for (AirMass mass : AirMass.values()) {
                for (Resolution resolution : Resolution.values()) {
                    cells.add(source.at(month, mass, resolution));
                }
            }
        }
    }

    @SuppressWarnings("EnumOrdinal") // The order of the constructor's loops.
    public Limits at(Month month, AirMass mass, Resolution resolution) {
        return cells.get((month.ordinal() * MASSES + mass.ordinal()) * RESOLUTIONS + resolution.ordinal());
    }

    @Override
    public String toString() {
        return cells.toString();
    }
}
