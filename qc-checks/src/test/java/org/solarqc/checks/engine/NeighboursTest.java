package org.solarqc.checks.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.solarqc.model.Channel.GHI;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.solarqc.checks.Rules;
import org.solarqc.checks.api.Stretch;
import org.solarqc.model.Flag;
import org.solarqc.model.Reading;
import org.solarqc.model.Site;
import org.solarqc.model.Station;
import org.solarqc.model.Values;

/** Neighbours report on a day of 4,000 Wh/m² that has already been published. */
class NeighboursTest {
    private static final Station STATION =
            Station.of("psa", new Site(37, 0, 500)).withStep(Duration.ofHours(1));
    private static final Instant MIDNIGHT = Instant.parse("2025-06-01T00:00:00Z");

    private final Recorder published = new Recorder();
    private int readingsReadBack;
    private final HeapMemory memory = new HeapMemory() {
        @Override
        public List<Screened> readings(long from, long until) {
            List<Screened> found = super.readings(from, until);
            readingsReadBack += found.size();
            return found;
        }
    };
    private StationEngine engine = start();

    private StationEngine start() {
        return new StationEngine(Rules.standard(STATION), Duration.ofDays(7), memory, published);
    }

    @BeforeEach
    void aDay() {
        for (int hour = 1; hour <= 24; hour++) {
            send(hour, hour > 7 && hour <= 17 ? 400 : 0);
        }
        engine.release();
    }

    private void send(int hour, double ghi) {
        engine.accept(new Reading("psa", MIDNIGHT.plus(Duration.ofHours(hour)), Values.of(Map.of(GHI, ghi))));
    }

    private List<Flag> flagsAfter(String neighbour, double sum) {
        engine.accept(MIDNIGHT.plus(Duration.ofHours(12)), new Stretch.Neighbour(neighbour, 20, sum));
        engine.settle();
        return published.periods.get("day " + MIDNIGHT).flags().stream()
                .filter(flag -> flag.check().equals("spatial"))
                .toList();
    }

    @Test
    void thoseThatAgreeCostNoReadingOfTheDay() {
        readingsReadBack = 0;

        assertThat(flagsAfter("east", 4200)).isEmpty();
        assertThat(flagsAfter("west", 3500)).isEmpty();

        assertThat(readingsReadBack).isZero();
    }

    @Test
    void theFlagFollowsEachReport() {
        assertThat(flagsAfter("east", 2000)).containsExactly(new Flag("spatial", GHI, 4000, 3000));
        assertThat(flagsAfter("west", 3000)).containsExactly(new Flag("spatial", GHI, 4000, 3750));
        assertThat(flagsAfter("north", 7000)).isEmpty();
        assertThat(flagsAfter("north", Double.NaN)).containsExactly(new Flag("spatial", GHI, 4000, 3750));
    }

    @Test
    void aRestartedStationStillHearsThem() {
        engine = start();

        assertThat(flagsAfter("east", 2000)).containsExactly(new Flag("spatial", GHI, 4000, 3000));
    }

    @Test
    void theDayBeforeTheLastStillHearsThem() {
        for (int hour = 25; hour <= 48; hour++) {
            send(hour, hour > 31 && hour <= 41 ? 200 : 0);
        }

        assertThat(flagsAfter("east", 2000)).containsExactly(new Flag("spatial", GHI, 4000, 3000));
    }
}
