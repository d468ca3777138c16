package org.solarqc.app.service;

import org.solarqc.model.Named;

/** The parts of the service, which may run in separate processes. */
public enum Role implements Named {
    /** The sources. */
    INGEST,
    /** The topology: flags, periods and alerts. */
    QC,
    /** Telling people about alerts. */
    ALERTING,
    CONSOLE
}
