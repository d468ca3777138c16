package org.solarqc.checks.scheme.seriqc;

import static org.solarqc.model.Channel.DHI;
import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.GHI;

import java.time.Month;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.api.Scheme;
import org.solarqc.checks.scheme.Months;
import org.solarqc.checks.sun.StationDays;
import org.solarqc.model.Channel;
import org.solarqc.model.SchemeCode;
import org.solarqc.model.Station;

/** SERI QC for one station: a flag from 0 to 99 for each of GHI, DNI and DHI. */
public final class SeriQc implements Scheme {
    public static final String NAME = "seriqc";

    private static final List<Channel> COMPONENTS = List.of(GHI, DNI, DHI);
    private static final double SAME_SITE_KILOMETRES = 50;

    private final Station station;
    private final @Nullable BoundaryFile file;
    private final Optics optics;
    private final ZoneOffset zone;
    private final Resolution resolution;
    private final SeriSun sun;

    /** With no boundaries, and so with only the tests that need none. */
    public SeriQc(Station station) {
        this(station, null, Optics.standard(station.site()));
    }

    private SeriQc(Station station, @Nullable BoundaryFile file, Optics optics) {
        this.station = station;
        this.file = file;
        this.optics = optics;
        this.zone = file != null ? file.zone() : new StationDays(station).offset();
        this.resolution = Resolution.of(station.step());
        this.sun = new SeriSun(station, zone, optics);
    }

    public SeriQc with(BoundaryFile file) {
        return new SeriQc(station, file, optics);
    }

    public SeriQc with(Optics optics) {
        return new SeriQc(station, file, optics);
    }

    /** A place in the plane of Kt and Kn. */
    public record Point(double kt, double kn) {}

    /** The edge of where good data lies, up its left side and down its right. Empty if it is undefined. */
    public List<Point> outline(Month month, AirMass mass) {
        Limits limits = file == null ? null : file.boundaries().at(month, mass, resolution);
        return limits == null || !limits.isDefined()
                ? List.of()
                : limits.envelope(mass).outline();
    }

    public Optics optics() {
        return optics;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Channel> judges() {
        return COMPONENTS;
    }

    @Override
    public List<SchemeCode> judge(Observation reading) {
        List<Channel> listed = reading.values().channels();
        if (Collections.disjoint(listed, COMPONENTS)) {
            return List.of();
        }
        Geometry geometry = sun.ending(reading.time());
        Limits limits = file == null || geometry.etr() == 0
                ? null
                : file.boundaries()
                        .at(sun.dateOf(reading.time()).getMonth(), AirMass.at(geometry.zenith()), resolution);
        Routine.Flags flags = Routine.flags(reading.get(GHI), reading.get(DNI), reading.get(DHI), geometry, limits);
        boolean partial = file == null && geometry.etr() > 0;
        var codes = new ArrayList<>(List.of(
                code(GHI, flags.ghi(), partial), code(DNI, flags.dni(), partial), code(DHI, flags.dhi(), partial)));
        codes.removeIf(code -> !listed.contains(code.channel()));
        return codes;
    }

    private static SchemeCode code(Channel channel, int flag, boolean partial) {
        String meaning = SeriFlag.meaning(flag);
        return new SchemeCode(
                NAME,
                channel,
                Integer.toString(flag),
                partial && flag <= SeriFlag.PASSED_THREE ? meaning + ", as far as it goes without boundaries" : meaning,
                SeriFlag.colour(flag));
    }

    @Override
    public List<Heading> headings(SchemeCode code) {
        return SeriFlag.headings(Integer.parseInt(code.code()));
    }

    @Override
    public List<String> caveats(List<Channel> channels) {
        if (file == null) {
            return List.of("Without boundaries, only the night limits, the lower limits, Kn above Kt and closure are"
                    + " tested. 'solarqc fit' makes boundaries from a station's history.");
        }
        var caveats = new ArrayList<String>();
        double away = file.site().kilometresTo(station.site());
        if (away > SAME_SITE_KILOMETRES) {
            caveats.add(String.format(
                    Locale.ROOT,
                    "The boundaries were made for %s, %s, which is %,.0f km from this station; they hold for one site only.",
                    file.site().latitude(),
                    file.site().longitude(),
                    away));
        }
        Boundaries boundaries = file.boundaries();
        List<Month> undefined = Stream.of(Month.values())
                .filter(month -> Stream.of(AirMass.values())
                        .noneMatch(
                                mass -> boundaries.at(month, mass, resolution).isDefined()))
                .toList();
        if (!undefined.isEmpty()) {
            caveats.add("The boundaries' " + resolution.minutes() + "-minute column is undefined for "
                    + Months.list(undefined) + ", whose daylight gets flag 0.");
        }
        return caveats;
    }

    @Override
    public String fingerprint() {
        return NAME + optics + zone + (file == null ? "" : file.boundaries());
    }
}
