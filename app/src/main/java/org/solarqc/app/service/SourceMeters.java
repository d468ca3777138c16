package org.solarqc.app.service;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.solarqc.model.feed.Source;
import org.solarqc.model.feed.SourceStatus;

/** Each source's state and figures as gauges. Sources name their figures as they go, so new ones are looked for. */
final class SourceMeters implements AutoCloseable {
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "source-meters"));
    private final Set<String> registered = new HashSet<>();

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until closed.
    SourceMeters(List<Source> sources, MeterRegistry meters) {
        for (Source source : sources) {
            Gauge.builder(
                            "solarqc.source.connected",
                            () -> source.status().state() == SourceStatus.State.CONNECTED ? 1 : 0)
                    .description("1 while the source works")
                    .tags(
                            "source",
                            source.status().name(),
                            "type",
                            source.status().type())
                    .register(meters);
        }
        timer.scheduleWithFixedDelay(
                () -> sources.forEach(source -> registerFigures(source, meters)), 0, 2, TimeUnit.SECONDS);
    }

    private void registerFigures(Source source, MeterRegistry meters) {
        SourceStatus status = source.status();
        for (String figure : status.figures().keySet()) {
            if (registered.add(status.name() + " " + figure)) {
                Gauge.builder(
                                "solarqc.source." + figure,
                                () -> source.status().figures().getOrDefault(figure, Double.NaN))
                        .tags("source", status.name(), "type", status.type())
                        .register(meters);
            }
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
