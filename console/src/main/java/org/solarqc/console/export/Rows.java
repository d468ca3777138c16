package org.solarqc.console.export;

import org.solarqc.console.correct.CorrectedReading;

/** Turns readings, oldest first, into the rows below a header. */
interface Rows {
    void add(CorrectedReading reading);

    default void finish() {}
}
