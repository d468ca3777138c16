package org.solarqc.checks.api;

import org.solarqc.model.Named;

/** What a check's flag does to a value's quality, from least to most. */
public enum Effect implements Named {
    /** Listed among the flags, and no more. */
    ADVISORY,
    SUSPECT,
    BAD
}
