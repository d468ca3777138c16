package org.solarqc.checks.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.solarqc.model.Annotation;
import org.solarqc.model.Channel;

/**
 * The reading being judged, and its neighbours. It shows nothing beyond the check's declared {@link Span}, which is why
 * flags cannot depend on the order in which readings arrived.
 */
public interface Window {
    Observation now();

    /** The reading that many places later, or earlier if negative; null if there is none within the span. */
    @Nullable
    Observation at(int offset);

    /** A sensor's values in the span up to now. For a check that looks across many hours, it is far lighter than {@link #at}. */
    Trace trace(Channel channel);

    /** What people have said about the reading being judged, the latest last. */
    List<Annotation> annotations();

    /** The station's step, in seconds. */
    long step();

    /** Like {@link #at}, but null as well if a gap lies between. */
    default @Nullable Observation unbroken(int offset) {
        Observation other = at(offset);
        return other != null && 2 * Math.abs(other.time() - now().time() - offset * step()) <= step() ? other : null;
    }
}
