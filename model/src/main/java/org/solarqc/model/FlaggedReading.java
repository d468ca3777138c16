package org.solarqc.model;

import java.util.List;
import java.util.Map;

/**
 * A reading with its verdict. It is published again with a higher revision whenever the verdict changes.
 *
 * @param conflicts for each channel that was given different values for this time, all of them, lowest first
 * @param zenith the sun's mean zenith angle over the interval, in degrees
 * @param qualities one for each of the reading's channels, in their order
 * @param rules an id of the checks and settings that were applied
 */
public record FlaggedReading(
        Reading reading,
        Map<Channel, List<Double>> conflicts,
        int revision,
        double zenith,
        List<Quality> qualities,
        List<Flag> flags,
        Use use,
        List<SchemeCode> codes,
        String rules) {

    public Quality quality(Channel channel) {
        int position = reading.values().channels().indexOf(channel);
        return position < 0 ? Quality.MISSING : qualities.get(position);
    }
}
