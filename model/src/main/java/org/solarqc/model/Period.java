package org.solarqc.model;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * An hour or a day in summary, or a gap. Station, kind and start identify it; late data raises its revision.
 *
 * @param missing how many expected readings did not come; a gap that late data has filled is revised to 0
 */
public record Period(
        String station,
        Kind kind,
        Instant start,
        Instant end,
        int revision,
        int missing,
        Map<Channel, Summary> channels,
        List<Flag> flags,
        List<SchemeCode> codes) {

    public enum Kind implements Named {
        GAP,
        HOUR,
        DAY
    }

    /**
     * One channel's good values.
     *
     * @param completeness their share of the expected readings, from 0 to 1
     * @param mean NaN if there is none
     * @param sum Wh/m² for irradiance, the total for rain and sunshine, and otherwise NaN
     */
    public record Summary(int count, double completeness, double mean, double sum) {}
}
