package org.solarqc.app.sim;

/** The weather of one solar day. */
enum Sky {
    CLEAR,
    /** Clear, after a night that cools to the dew point. */
    CLEAR_AND_HUMID,
    BROKEN,
    OVERCAST;

    boolean isClear() {
        return this == CLEAR || this == CLEAR_AND_HUMID;
    }
}
