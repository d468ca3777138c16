package org.solarqc.model;

/** How urgent an alert is, from least to most. */
public enum Severity implements Named {
    /** Logged; nobody is woken. */
    INFO,
    /** Someone should visit. */
    WARNING,
    /** Data is being lost or ruined now. */
    CRITICAL
}
