package org.solarqc.checks.engine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import org.solarqc.checks.api.Span;
import org.solarqc.model.Values;

/**
 * Decides which days of readings are kept. Those within the late horizon always are. So are the last few older days
 * that were written to, so that an old file replayed in order still gets the checks with memory.
 */
final class Retention {
    static final long DAY = 86_400;

    private static final int BACKFILL_DAYS = 4;

    private final StationMemory memory;
    private final Progress progress;
    private final Timeline timeline;
    private final long kept;

    // These two spare a look-up for each reading of a day.
    private long knownWithoutReceipts = Long.MIN_VALUE;
    private long lastWritten = Long.MIN_VALUE;

    Retention(StationMemory memory, Progress progress, Timeline timeline, Duration horizon, Span reach) {
        this.memory = memory;
        this.progress = progress;
        this.timeline = timeline;
        // A reading at the horizon needs its neighbours' neighbours, and the whole of its local day.
        this.kept = horizon.toSeconds() + Math.max(reach.before() + reach.after(), DAY);
    }

    static long dayOf(long time) {
        return Math.floorDiv(time, DAY);
    }

    /** Whether a reading for this time was published and has since been dropped. */
    Receipts.Match recall(long time, Values values) {
        if (time > progress.newest || dayOf(time) == knownWithoutReceipts) {
            return Receipts.Match.UNSEEN;
        }
        // An open day can have receipts too: if old data reopened it, or the horizon has been raised.
        Optional<Receipts> receipts = memory.receipts(dayOf(time));
        knownWithoutReceipts = receipts.isEmpty() ? dayOf(time) : Long.MIN_VALUE;
        return receipts.orElse(Receipts.NONE).match(time, values);
    }

    /** Whether readings between these times have been dropped. */
    boolean hasDropped(long start, long end) {
        return memory.receipts(dayOf(start + 1)).isPresent()
                || memory.receipts(dayOf(end)).isPresent();
    }

    /** Gives each part of a range that has readings, so that years without any are not walked through. */
    void keptBetween(long start, long end, BiConsumer<Long, Long> each) {
        for (long day : progress.openDays.subSet(dayOf(start + 1), true, dayOf(end), true)) {
            each.accept(Math.max(start, day * DAY - 1), Math.min(end, (day + 1) * DAY - 1));
        }
    }

    void written(long time) {
        if (dayOf(time) == lastWritten && !isBeyondHorizon(lastWritten)) {
            return;
        }
        lastWritten = dayOf(time);
        Long day = dayOf(time);
        progress.changed |= progress.openDays.add(day);
        if (isBeyondHorizon(day)) {
            progress.changed = true;
            progress.backfillDays.remove(day);
            progress.backfillDays.add(day);
            if (progress.backfillDays.size() > BACKFILL_DAYS) {
                progress.backfillDays.remove(0);
            }
        }
    }

    /** An open day that is no longer needed, if there is one. */
    OptionalLong expired() {
        for (long day : progress.openDays) {
            if (!isBeyondHorizon(day)) {
                break;
            }
            if (!progress.backfillDays.contains(day)) {
                return OptionalLong.of(day);
            }
        }
        return OptionalLong.empty();
    }

    /** Replaces a day's readings by their receipts. */
    void close(long day) {
        knownWithoutReceipts = Long.MIN_VALUE;
        if (memory.expectsLateData()) {
            List<Screened> readings = memory.readings(day * DAY, (day + 1) * DAY);
            memory.save(day, memory.receipts(day).orElse(Receipts.NONE).plus(readings));
            Revisions revisions = memory.revisions(day);
            readings.forEach(reading -> revisions.put(reading.time(), reading.revision()));
            memory.save(day, revisions);
        }
        timeline.forget(day * DAY, (day + 1) * DAY);
        progress.changed |= progress.openDays.remove(day);
    }

    private boolean isBeyondHorizon(long day) {
        return (day + 1) * DAY <= progress.newest - kept;
    }
}
