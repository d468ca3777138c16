package org.solarqc.model;

/** What feeds a station's battery. */
public enum Power implements Named {
    SOLAR,
    GRID
}
