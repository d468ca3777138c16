package org.solarqc.model.feed;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.solarqc.model.Channel;
import org.solarqc.model.Station;

/**
 * A station, with what is needed to understand its logger.
 *
 * @param zone the logger's clock; null if the user did not say, and then only stamps with an offset can be read
 */
public record StationFeed(
        Station station, @Nullable ZoneId zone, Stamp stamp, Map<Channel, Binding> bindings, Layout layout) {
    public StationFeed(Station station, @Nullable ZoneId zone, Stamp stamp, Map<Channel, Binding> bindings) {
        this(station, zone, stamp, bindings, Layout.NONE);
    }

    /** A new clock, for one run of records. */
    public LoggerClock clock() {
        return new LoggerClock(zone, stamp, station.step());
    }

    public FieldMapping mapping(List<Field> fields) {
        return FieldMapping.of(fields, bindings, station.step());
    }
}
