package org.solarqc.model;

/** What a reading's irradiance is fit for (Geuder et al. 2015, section 6), from most to least demanding. */
public enum Use implements Named {
    CALIBRATION,
    SUM,
    NONE
}
