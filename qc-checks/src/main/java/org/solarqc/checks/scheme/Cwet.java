package org.solarqc.checks.scheme;

import static org.solarqc.model.Channel.DHI;
import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.GHI;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.api.Scheme;
import org.solarqc.checks.api.Trace;
import org.solarqc.checks.api.Tuning;
import org.solarqc.checks.api.Window;
import org.solarqc.checks.reading.BsrnClosure;
import org.solarqc.checks.reading.BsrnDiffuseRatio;
import org.solarqc.checks.reading.BsrnPossible;
import org.solarqc.checks.reading.BsrnRare;
import org.solarqc.checks.reading.ClearSkyLimit;
import org.solarqc.checks.reading.RayleighLimit;
import org.solarqc.checks.reading.TrackerClearSky;
import org.solarqc.model.Annotation;
import org.solarqc.model.Channel;
import org.solarqc.model.SchemeCode;
import org.solarqc.model.Station;

/**
 * The C-WET flags 0 to 8 for GHI, DNI and DHI. Its tests are among the checks, and run here with their published
 * settings whatever the station has made of them.
 */
public final class Cwet implements Scheme {
    public static final String NAME = "cwet";

    private static final String LIKELY = ". Likely: ";
    private static final List<Channel> COMPONENTS = List.of(GHI, DNI, DHI);

    /** A check, and the flags for a value below and above its limit. */
    private record Part(CheckType type, Check check, CwetFlag low, CwetFlag high) {}

    private final List<Part> parts = new ArrayList<>();
    private final long step;

    public Cwet(Station station) {
        step = station.step().toSeconds();
        var published = new Tuning(station, Map.of());
        add(BsrnPossible.TYPE, published, CwetFlag.MINIMUM, CwetFlag.MAXIMUM);
        add(BsrnRare.TYPE, published, CwetFlag.MINIMUM, CwetFlag.MAXIMUM);
        add(ClearSkyLimit.TYPE, published, CwetFlag.CLEAR_SKY, CwetFlag.CLEAR_SKY);
        add(BsrnClosure.TYPE, published, CwetFlag.COHERENCE, CwetFlag.COHERENCE);
        add(BsrnDiffuseRatio.TYPE, published, CwetFlag.DIFFUSE, CwetFlag.DIFFUSE);
        add(RayleighLimit.TYPE, published, CwetFlag.RAYLEIGH, CwetFlag.RAYLEIGH);
        add(TrackerClearSky.TYPE, published, CwetFlag.TRACKING, CwetFlag.TRACKING);
    }

    private void add(CheckType type, Tuning tuning, CwetFlag low, CwetFlag high) {
        parts.add(new Part(type, type.factory().apply(tuning), low, high));
    }

    @Override
    public List<SchemeCode> judge(Observation reading) {
        var failed = new HashMap<Channel, Set<CwetFlag>>();
        var window = new Alone(reading, step);
        for (Part part : parts) {
            if (part.type().needs().stream().allMatch(reading::has)) {
                run(part, window, new Failures(part, failed));
            }
        }
        Set<CwetFlag> ofReading = EnumSet.noneOf(CwetFlag.class);
        failed.values().forEach(ofReading::addAll);
        return COMPONENTS.stream()
                .filter(reading.values().channels()::contains)
                .map(channel -> reading.has(channel)
                        ? code(channel, failed.getOrDefault(channel, Set.of()), ofReading)
                        : new SchemeCode(NAME, channel, "0", "missing", null))
                .toList();
    }

    private static void run(Part part, Window window, Findings findings) {
        if (part.check() instanceof Check.OfReading whole) {
            whole.judge(window, findings);
        } else if (part.check() instanceof Check.OfChannel each) {
            for (Channel channel : COMPONENTS) {
                if (part.type().judges().contains(channel.quantity())
                        && window.now().has(channel)) {
                    each.judge(channel, window.now().get(channel), window, findings);
                }
            }
        }
    }

    private static SchemeCode code(Channel channel, Set<CwetFlag> own, Set<CwetFlag> ofReading) {
        if (own.isEmpty()) {
            return new SchemeCode(NAME, channel, "1", "passed every test that applies", null);
        }
        return new SchemeCode(
                NAME,
                channel,
                own.stream().map(CwetFlag::code).collect(Collectors.joining("|")),
                own.stream().map(CwetFlag::meaning).collect(Collectors.joining(", "))
                        + LIKELY
                        + CwetFlag.causes(own, ofReading),
                null);
    }

    @Override
    public List<String> caveats(List<Channel> channels) {
        return channels.containsAll(COMPONENTS)
                ? List.of()
                : List.of(
                        "Flag 5 needs ghi, dni and dhi; flags 6 and 7 need ghi and dhi; flag 8 needs dhi and another.");
    }

    @Override
    public List<Heading> headings(SchemeCode code) {
        int causes = code.meaning().indexOf(LIKELY);
        if (causes < 0) {
            return List.of(new Heading(0, code.code(), code.meaning()));
        }
        Stream<Heading> flags = Stream.of(CwetFlag.values())
                .filter(flag -> code.code().contains(flag.code()))
                .map(flag -> new Heading(1, flag.code(), flag.meaning()));
        Stream<Heading> likely = Stream.of(
                        code.meaning().substring(causes + LIKELY.length()).split("; "))
                .map(cause -> new Heading(2, "likely", cause));
        return Stream.concat(flags, likely).toList();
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
    public String fingerprint() {
        return NAME;
    }

    private record Failures(Part part, Map<Channel, Set<CwetFlag>> failed) implements Findings {
        @Override
        public void pass(Channel channel) {}

        @Override
        public void flag(Channel channel, double value, double limit) {
            failed.computeIfAbsent(channel, unused -> EnumSet.noneOf(CwetFlag.class))
                    .add(value < limit ? part.low() : part.high());
        }
    }

    /** A reading with no neighbours, which none of these checks needs. */
    private record Alone(Observation now, long step) implements Window {
        @Override
        public @Nullable Observation at(int offset) {
            return offset == 0 ? now : null;
        }

        @Override
        public Trace trace(Channel channel) {
            throw new IllegalStateException("a check with memory cannot judge a reading alone");
        }

        @Override
        public List<Annotation> annotations() {
            return List.of();
        }
    }
}
