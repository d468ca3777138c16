package org.solarqc.model;

/** What the flags mean for one value. */
public enum Quality implements Named {
    GOOD,
    SUSPECT,
    BAD,
    MISSING,
    /** No check could judge it. */
    UNTESTED
}
