package org.solarqc.streams;

import static org.solarqc.model.Channel.GHI;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.solarqc.checks.api.Stretch;
import org.solarqc.checks.period.Spatial;
import org.solarqc.model.Period;
import org.solarqc.model.Site;
import org.solarqc.model.Station;

/** Tells each station of its neighbours' days, wherever their partitions are. */
final class Neighbourhood {
    /**
     * A neighbour's day, on its way through the handover topic. Stored by field name.
     *
     * @param to the station that is to hear of it
     * @param noon a time in the middle of that day
     */
    record Report(String to, Instant noon, Stretch.Neighbour neighbour) {}

    private final Fleet fleet;
    private final Map<String, List<Station>> listeners = new HashMap<>();

    Neighbourhood(Fleet fleet) {
        this.fleet = fleet;
    }

    /** One report for each station that has this period's station within its radius; none unless it is a day with GHI. */
    List<Report> reports(Period period) {
        Period.Summary global = period.channels().get(GHI);
        Fleet.Member member = fleet.members().get(period.station());
        if (period.kind() != Period.Kind.DAY || global == null || member == null) {
            return List.of();
        }
        Site site = member.station().site();
        double sum = global.completeness() >= Spatial.LEAST_COMPLETENESS ? global.sum() : Double.NaN;
        return listeners.computeIfAbsent(period.station(), id -> listenersOf(member)).stream()
                .map(other -> new Report(
                        other.id(),
                        period.start().plus(Duration.ofHours(12)),
                        new Stretch.Neighbour(period.station(), site.kilometresTo(other.site()), sum)))
                .toList();
    }

    private List<Station> listenersOf(Fleet.Member member) {
        return fleet.members().values().stream()
                .filter(other -> other != member && other.rules().isOn(Spatial.TYPE))
                .filter(other ->
                        other.station().site().kilometresTo(member.station().site())
                                < other.rules().tuning(Spatial.TYPE).get(Spatial.RADIUS))
                .map(Fleet.Member::station)
                .toList();
    }
}
