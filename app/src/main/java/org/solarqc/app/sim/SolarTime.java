package org.solarqc.app.sim;

import java.time.Instant;

/** Mean solar time at a longitude. Minutes count from 1970 in UTC; days turn at the site's own midnight. */
record SolarTime(double longitude) {
    static final int HOUR = 60;
    static final int DAY = 24 * HOUR;

    static long minuteOf(Instant time) {
        return Math.floorDiv(time.getEpochSecond(), 60);
    }

    static Instant instantOf(long minute) {
        return Instant.ofEpochSecond(minute * 60);
    }

    long day(long minute) {
        return Math.floorDiv(minute + ahead(), DAY);
    }

    /** From 0 to 24, with noon at 12. */
    double hour(long minute) {
        return Math.floorMod(minute + ahead(), DAY) / (double) HOUR;
    }

    long minute(long day, double hour) {
        return day * DAY + Math.round(hour * HOUR) - ahead();
    }

    private long ahead() {
        return Math.round(longitude * DAY / 360);
    }
}
