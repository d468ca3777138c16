package org.solarqc.checks.engine;

import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.solarqc.checks.Rules;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.api.Span;
import org.solarqc.checks.api.Stretch;
import org.solarqc.checks.sun.StationDays;
import org.solarqc.checks.sun.SunPath;
import org.solarqc.model.Annotation;
import org.solarqc.model.Flag;
import org.solarqc.model.FlaggedReading;
import org.solarqc.model.Period;
import org.solarqc.model.Reading;
import org.solarqc.model.SchemeCode;

/**
 * Screens one station. Each reading is published at once, and again whenever a neighbour in time changes its flags, so
 * that the last revisions depend on the readings alone and not on how they arrived. Time is the station's own: there is
 * no clock here. Not thread-safe.
 */
public final class StationEngine {
    /** Where the results go. */
    @FunctionalInterface
    public interface Listener {
        void flagged(FlaggedReading reading);

        default void period(Period period) {}

        /** Follows {@link #flagged} with the engine's own view of the same revision. */
        default void screened(Screened reading) {}
    }

    /** What became of a reading. */
    public enum Outcome {
        PUBLISHED,
        /** It added nothing to what was known. */
        DUPLICATE,
        /** It differs from a reading that was published too long ago to be merged with. */
        CONTRADICTS_HISTORY
    }

    private final Rules rules;
    private final String rulesId;
    private final StationMemory memory;
    private final Listener listener;
    private final List<ActiveCheck> checks;
    private final List<ActiveCheck> withMemory;
    private final Span reach;
    private final Grading grading;
    private final SunPath path;
    private final Progress progress;
    private final Timeline timeline;
    private final Annotations annotations;
    private final TimelineWindow window;
    private final Retention retention;
    private final Periods periods;
    private final Report report = new Report();
    private final BitSet outdated = new BitSet();

    /** The horizon is how far behind the newest reading a late one still revises its neighbours for certain. */
    public StationEngine(Rules rules, Duration horizon, StationMemory memory, Listener listener) {
        this.rules = rules;
        this.rulesId = rules.id();
        this.memory = memory;
        this.listener = listener;
        this.checks = ActiveCheck.of(rules);
        this.withMemory =
                checks.stream().filter(check -> !check.span().isNone()).toList();
        this.reach = checks.stream().map(ActiveCheck::span).reduce(Span.NONE, Span::union);
        this.grading = new Grading(rules);
        this.path = SunPath.of(rules.station());
        this.progress = memory.progress();
        this.timeline = new Timeline(memory);
        this.annotations = new Annotations(memory);
        this.window = new TimelineWindow(timeline, annotations, rules.station());
        this.retention = new Retention(memory, progress, timeline, horizon, reach);
        this.periods = new Periods(rules, checks, memory, progress, timeline, retention, listener);
        if (!progress.isEmpty()) {
            timeline.extendTo(progress.newest);
            progress.newest = timeline.size() == 0
                    ? progress.newest
                    : timeline.get(timeline.size() - 1).time();
        }
    }

    public Outcome accept(Reading reading) {
        long time = reading.time().getEpochSecond();
        Receipts.Match recalled = retention.recall(time, reading.values());
        if (recalled != Receipts.Match.UNSEEN) {
            return recalled == Receipts.Match.SAME ? Outcome.DUPLICATE : Outcome.CONTRADICTS_HISTORY;
        }
        timeline.extendTo(time - reach.after() - reach.before());
        int position = timeline.positionOf(time);
        Screened known =
                position < timeline.size() && timeline.get(position).time() == time ? timeline.get(position) : null;
        Observation observation = known == null
                ? new Observation(time, reading.values(), Map.of(), path)
                : Merge.of(known.observation(), reading.values(), path);
        if (known == null) {
            periods.added(time);
        } else if (observation == known.observation()) {
            return Outcome.DUPLICATE;
        }
        long previousNewest = progress.isEmpty() ? time - 1 : progress.newest;
        progress.changed |= time < progress.oldest;
        progress.oldest = Math.min(progress.oldest, time);
        progress.newest = Math.max(progress.newest, time);
        retention.written(time);

        timeline.place(
                position, new Screened(observation, known == null ? -1 : known.revision(), List.of(), List.of()));
        screen(position);
        reviseAround(position);
        tidy(previousNewest);
        if (progress.changed) {
            progress.changed = false;
            memory.save(progress);
        }
        return Outcome.PUBLISHED;
    }

    /** Takes another station's GHI sum for the day around {@code noon}; a NaN sum withdraws it. */
    public void accept(Instant noon, Stretch.Neighbour neighbour) {
        periods.neighbour(noon.getEpochSecond(), neighbour);
        memory.save(progress);
    }

    /** Adds, replaces or withdraws an annotation, and revises the readings under it that are still held. */
    public void annotate(Annotation annotation) {
        outdated.clear();
        List<Annotation.Extent> touched = annotations.apply(annotation);
        touched.forEach(extent -> timeline.extendTo(extent.from().getEpochSecond() - reach.before()));
        touched.forEach(extent -> outdated.set(
                timeline.positionOf(extent.from().getEpochSecond()),
                timeline.positionOf(extent.to().getEpochSecond() + 1)));
        outdated.stream().forEach(this::screen);
        memory.save(progress);
    }

    /** Screens a day again under today's rules and annotations, even one whose readings were dropped. */
    public void reprocess(StoredDay day) {
        new Rescreening(rules, memory, timeline, listener, day).run(reach, progress);
    }

    void screenBetween(long start, long end) {
        timeline.extendTo(start - reach.before());
        for (int position = timeline.positionOf(start + 1); position < timeline.positionOf(end + 1); position++) {
            screen(position);
        }
    }

    void settleDay(long day) {
        periods.changedDay(day);
        settle();
    }

    /** Publishes the periods that late data has changed. Punctual data settles its own. */
    public void settle() {
        if (!progress.isEmpty() && periods.settle(progress.newest)) {
            memory.save(progress);
        }
    }

    /** Also publishes the unfinished hour and day, for when no more readings will come. */
    public void finish() {
        if (!progress.isEmpty() && periods.settle(progress.newest + StationDays.DAY)) {
            memory.save(progress);
        }
    }

    /** The time of the newest reading. */
    public Optional<Instant> newest() {
        return progress.isEmpty() ? Optional.empty() : Optional.of(Instant.ofEpochSecond(progress.newest));
    }

    /** The readings that end after {@code start} and no later than {@code end}, in epoch seconds. */
    public List<Screened> between(long start, long end) {
        return timeline.between(start, end);
    }

    /** How many readings are held in the heap. */
    public int cached() {
        return timeline.size();
    }

    /** Asks each check with memory again about the readings that can see this one, and screens those that differ. */
    private void reviseAround(int position) {
        long time = timeline.get(position).time();
        outdated.clear();
        for (ActiveCheck check : withMemory) {
            for (int other = position - 1;
                    other >= 0
                            && timeline.get(other).time() >= time - check.span().after();
                    other--) {
                recheck(check, other);
            }
            for (int other = position + 1;
                    other < timeline.size()
                            && timeline.get(other).time() <= time + check.span().before();
                    other++) {
                recheck(check, other);
            }
        }
        for (int other = outdated.nextSetBit(0); other >= 0; other = outdated.nextSetBit(other + 1)) {
            screen(other);
        }
    }

    private void recheck(ActiveCheck check, int position) {
        check.judge(
                window.moveTo(position, check.span()), report.begin(List.of()).from(check));
        if (!report.agreesWith(timeline.get(position).flags(), check.type())) {
            outdated.set(position);
        }
    }

    private void screen(int position) {
        Screened last = timeline.get(position);
        Observation reading = last.observation();
        report.begin(reading.values().channels());
        for (ActiveCheck check : checks) {
            check.judge(window.moveTo(position, check.span()), report.from(check));
        }
        List<Flag> flags = report.flags();
        var screened = new Screened(
                reading,
                last.revision() + 1,
                grading.qualities(reading, flags, report, annotations.at(reading.time())),
                flags);
        timeline.save(position, screened);
        if (!screened.qualities().equals(last.qualities())) {
            periods.changed(reading.time());
        }
        listener.flagged(publishable(screened));
        listener.screened(screened);
    }

    private FlaggedReading publishable(Screened screened) {
        Observation reading = screened.observation();
        List<SchemeCode> codes = rules.schemes().isEmpty()
                ? List.of()
                : rules.schemes().stream()
                        .flatMap(scheme -> scheme.judge(reading).stream())
                        .toList();
        return new FlaggedReading(
                new Reading(rules.station().id(), Instant.ofEpochSecond(reading.time()), reading.values()),
                reading.conflicts(),
                screened.revision(),
                Rounding.fine(reading.sun().zenith()),
                screened.qualities(),
                screened.flags(),
                grading.use(screened, annotations.at(reading.time())),
                codes,
                rulesId);
    }

    /** Settles each hour as it ends, and lets go of what is no longer needed. */
    private void tidy(long previousNewest) {
        if (periods.isDue(previousNewest)) {
            periods.settle(progress.newest);
            timeline.trimTo(progress.newest - reach.after() - reach.before());
        }
        for (OptionalLong day = retention.expired(); day.isPresent(); day = retention.expired()) {
            periods.settle(progress.newest);
            retention.close(day.getAsLong());
        }
    }
}
