package org.solarqc.alerting;

import org.solarqc.checks.api.Observation;
import org.solarqc.checks.engine.Screened;

/** Looks for one family of causes. It sees each reading once, in order, and keeps what it learns in the state. */
interface Detector {
    /** Stored, so it must not change. */
    String name();

    /** Whether the reading has what this detector needs. Another of the logger's tables may bring it later. */
    boolean wants(Observation reading);

    void observe(Screened reading, Casebook cases);

    /** A reading that was seen before, or that came late, has been given a new verdict. */
    default void revised(Screened reading, Casebook cases) {}
}
