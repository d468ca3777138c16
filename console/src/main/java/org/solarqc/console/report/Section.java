package org.solarqc.console.report;

import org.solarqc.model.FlaggedReading;
import org.solarqc.checks.api.Observation;

/** A part of a chapter. */
interface Section {
    default void add(FlaggedReading flagged, Observation reading) {}

    void write(Html html);
}
