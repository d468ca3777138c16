package org.solarqc.checks.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.api.Span;
import org.solarqc.checks.api.Window;
import org.solarqc.model.Annotation;
import org.solarqc.model.Station;

/** A window that slides along a timeline. One is reused for every check, since there are many per reading. */
final class TimelineWindow implements Window {
    private final Timeline timeline;
    private final Annotations annotations;
    private final long step;
    private int position;
    private long earliest;
    private long latest;

    TimelineWindow(Timeline timeline, Annotations annotations, Station station) {
        this.annotations = annotations;
        this.timeline = timeline;
        this.step = station.step().toSeconds();
    }

    TimelineWindow moveTo(int position, Span span) {
        this.position = position;
        long time = timeline.get(position).time();
        earliest = time - span.before();
        latest = time + span.after();
        return this;
    }

    @Override
    public Observation now() {
        return timeline.get(position).observation();
    }

    @Override
    public @Nullable Observation at(int offset) {
        int other = position + offset;
        if (other < 0 || other >= timeline.size()) {
            return null;
        }
        Observation reading = timeline.get(other).observation();
        return reading.time() >= earliest && reading.time() <= latest ? reading : null;
    }

    @Override
    public List<Annotation> annotations() {
        return annotations.at(now().time());
    }

    @Override
    public long step() {
        return step;
    }
}
