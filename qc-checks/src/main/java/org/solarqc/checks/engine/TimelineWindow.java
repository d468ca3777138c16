package org.solarqc.checks.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.api.Span;
import org.solarqc.checks.api.Trace;
import org.solarqc.checks.api.Window;
import org.solarqc.model.Annotation;
import org.solarqc.model.Channel;

/** A window on one reading of a timeline. It serves every check in turn, limited to the span of each. */
final class TimelineWindow implements Window {

    private final Timeline timeline;
    private final Annotations annotations;
    private final long step;
    private final int position;
    private final Observation now;
    private Span span = Span.NONE;
    private boolean lookedAhead;

    TimelineWindow(Timeline timeline, int position, Annotations annotations, long step) {
        this.position = position;
        this.now = timeline.get(position).observation();
        this.annotations = annotations;
        this.timeline = timeline;
        this.step = step;
    }

    TimelineWindow limitTo(Span span) {
        this.span = span;
        return this;
    }

    /** Whether a check has asked what follows the reading. */
    boolean hasLookedAhead() {
        return lookedAhead;
    }

    @Override
    public Observation now() {
        return now;
    }

    @Override
    public @Nullable Observation at(int offset) {
        lookedAhead |= offset > 0;
        Screened other = timeline.within(position + offset, now.time() - span.before(), now.time() + span.after());
        return other == null ? null : other.observation();
    }

    @Override
    public Trace trace(Channel channel) {
        return timeline.trace(channel, step, now.time() - span.before(), now.time());
    }

    @Override
    public List<Annotation> annotations() {
        return annotations.at(now.time());
    }

    @Override
    public long step() {
        return step;
    }
}
