package org.solarqc.checks.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.solarqc.model.Channel.GHI;
import static org.solarqc.model.Channel.TEMP_AIR;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.solarqc.checks.Rules;
import org.solarqc.model.Channel;
import org.solarqc.model.Power;
import org.solarqc.model.Reading;
import org.solarqc.model.Site;
import org.solarqc.model.Station;
import org.solarqc.model.Values;

/** The central promise: the last revisions are a function of the readings. */
class ArrivalOrderTest {
    private static final Instant START = Instant.parse("2025-06-01T03:00:00Z");
    private static final Duration HORIZON = Duration.ofDays(2);
    private static final Station STATION =
            Station.of("psa", new Site(37.091, -2.358, 500)).withPower(Power.SOLAR);

    @Provide
    Arbitrary<Integer> steps() {
        return Arbitraries.of(1, 3, 10, 60);
    }

    @Property(seed = "20260601", tries = 16, shrinking = ShrinkingMode.OFF)
    void shufflingDuplicatingDelayingAndRestartingChangeNothing(@ForAll long seed, @ForAll @From("steps") int step) {
        var random = new Random(seed);
        Rules rules = Rules.standard(STATION.withStep(Duration.ofMinutes(step)));
        List<Reading> deliveries = splitAndContradict(RoughWeather.of(rules.station(), START, 1200, random), random);

        Recorder punctual = deliver(rules, deliveries, random, 0);
        Recorder disorderly = deliver(rules, disorder(deliveries, random), random, 0.01);

        assertThat(disorderly.outcome()).containsExactlyElementsOf(punctual.outcome());
    }

    @Example
    void theWeatherOfThatPropertyProvokesEveryCheckWithMemory() {
        var random = new Random(1);
        Rules rules = Rules.standard(STATION);

        Recorder recorder = deliver(rules, RoughWeather.of(STATION, START, 5000, random), random, 0);

        assertThat(recorder.checksRaised())
                .containsAll(ActiveCheck.of(rules).stream()
                        .filter(check -> !check.span().isNone())
                        .map(check -> check.type().name())
                        .toList());
    }

    /** Some readings come in two halves, as from two tables, and a few come again with another value. */
    private static List<Reading> splitAndContradict(List<Reading> readings, Random random) {
        var deliveries = new ArrayList<Reading>();
        for (Reading reading : readings) {
            SortedMap<Channel, Double> values = reading.values().toMap();
            double chance = random.nextDouble();
            List<Map<Channel, Double>> parts = List.of(values);
            if (chance < 0.1) {
                parts = List.of(values.headMap(TEMP_AIR), values.tailMap(TEMP_AIR));
            } else if (chance < 0.11) {
                parts = List.of(values, Map.of(GHI, 1000 * random.nextDouble()));
            }
            parts.forEach(part -> deliveries.add(new Reading(reading.station(), reading.time(), Values.of(part))));
        }
        return deliveries;
    }

    /** Each delivery comes one to three times, and each copy punctually, a little late, or up to the horizon late. */
    private static List<Reading> disorder(List<Reading> deliveries, Random random) {
        var arrivals = new ArrayList<Map.Entry<Instant, Reading>>();
        for (Reading reading : deliveries) {
            for (int copies = random.nextInt(8) == 0 ? 2 + random.nextInt(2) : 1; copies > 0; copies--) {
                long longest = List.of(1L, 1800L, HORIZON.toSeconds()).get(random.nextInt(3));
                arrivals.add(Map.entry(reading.time().plusSeconds(random.nextLong(longest)), reading));
            }
        }
        return arrivals.stream()
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    private static Recorder deliver(Rules rules, List<Reading> arrivals, Random random, double restartChance) {
        var recorder = new Recorder();
        var memory = new RestartedMemory();
        var engine = new StationEngine(rules, HORIZON, memory, recorder);
        for (Reading reading : arrivals) {
            assertThat(engine.accept(reading)).isNotEqualTo(StationEngine.Outcome.CONTRADICTS_HISTORY);
            if (random.nextDouble() < restartChance) {
                engine = new StationEngine(rules, HORIZON, memory, recorder);
            } else if (random.nextDouble() < restartChance) {
                engine.settle();
            }
        }
        engine.settle();
        return recorder;
    }
}
