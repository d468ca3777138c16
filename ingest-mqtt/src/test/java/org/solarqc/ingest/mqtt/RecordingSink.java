package org.solarqc.ingest.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.solarqc.model.Channel.GHI;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import org.solarqc.model.Reading;
import org.solarqc.model.Rejection;
import org.solarqc.model.feed.ReadingSink;

/** A sink that keeps what it is given, and answers as a test tells it to. */
final class RecordingSink implements ReadingSink {
    final List<Reading> readings = new CopyOnWriteArrayList<>();
    final List<Rejection> rejections = new CopyOnWriteArrayList<>();

    private final IntFunction<CompletableFuture<Void>> answer;

    /** Confirms everything. */
    RecordingSink() {
        this(number -> confirmed());
    }

    /** The answer is given a reading's GHI, or -1 for a rejection. */
    RecordingSink(IntFunction<CompletableFuture<Void>> answer) {
        this.answer = answer;
    }

    static CompletableFuture<Void> confirmed() {
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public CompletableFuture<Void> send(Reading reading) {
        readings.add(reading);
        return answer.apply((int) reading.values().get(GHI));
    }

    @Override
    public CompletableFuture<Void> reject(Rejection rejection) {
        rejections.add(rejection);
        return answer.apply(-1);
    }

    List<Integer> numbers() {
        return readings.stream().map(reading -> (int) reading.values().get(GHI)).toList();
    }

    void awaitNumbers(Integer... expected) {
        Fixtures.eventually().untilAsserted(() -> assertThat(numbers()).containsExactly(expected));
    }
}
