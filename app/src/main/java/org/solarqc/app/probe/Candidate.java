package org.solarqc.app.probe;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A table or a topic that could feed a station. */
record Candidate(String name, Duration interval, Duration step, FieldList fields) {
    /** Irradiance first, then the shortest step, the most channels, and the least to average. */
    private static final Comparator<Candidate> BEST_FIRST = Comparator.<Candidate, Boolean>comparing(
                    candidate -> !candidate.fields.hasIrradiance())
            .thenComparing(Candidate::step)
            .thenComparingInt(candidate -> -candidate.fields.channels())
            .thenComparing(Candidate::interval, Comparator.reverseOrder());

    static Optional<Candidate> of(String name, Duration interval, FieldList fields) {
        return Proposal.stepFor(interval).map(step -> new Candidate(name, interval, step, fields));
    }

    /** Of those that have a channel, if any has. */
    static Optional<Candidate> best(List<Candidate> candidates) {
        return candidates.stream()
                .min(Comparator.<Candidate, Boolean>comparing(candidate -> candidate.fields.channels() == 0)
                        .thenComparing(BEST_FIRST));
    }
}
