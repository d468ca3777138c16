package org.solarqc.app.check;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.solarqc.alerting.StationMonitor;
import org.solarqc.alerting.diagnosis.DiagnosisState;
import org.solarqc.checks.engine.HeapMemory;
import org.solarqc.checks.engine.StationEngine;
import org.solarqc.model.Alert;
import org.solarqc.model.Channel;
import org.solarqc.model.FlaggedReading;
import org.solarqc.model.Period;
import org.solarqc.model.Reading;
import org.solarqc.model.json.AlertJson;
import org.solarqc.model.json.PeriodJson;
import org.solarqc.streams.Fleet;

/** One run of the monitor over readings that come in order of time, with the files and the summary that it makes. */
final class Pass implements StationMonitor.Output, AutoCloseable {
    /** No check looks this far ahead, and no day lasts longer, so what is older than this will not be revised. */
    private static final long FINAL_AFTER = Duration.ofHours(27).toSeconds();

    private final Summary summary;
    private final Follower follower;
    private final SchemeColumns schemeColumns;
    private final FlaggedCsv csv;
    private final StationMonitor monitor;
    private final List<Draft> drafts = new ArrayList<>();

    /** In order of time, as readings come in that order and revisions are of recent ones. */
    private final Deque<FlaggedReading> readings = new ArrayDeque<>();

    private final NavigableMap<Period, Period> periods =
            new TreeMap<>(Comparator.comparing(Period::start).thenComparing(Period::kind, Comparator.reverseOrder()));
    private final @Nullable Draft readingsFile;
    private final @Nullable Draft alertsFile;
    private final @Nullable Draft periodsFile;

    Pass(Fleet.Member member, List<Channel> channels, FileCheck.Targets targets, Summary summary, Follower follower) {
        this.follower = follower;
        follower.begin();
        this.summary = summary;
        this.schemeColumns = new SchemeColumns(member.rules().schemes(), channels);
        this.csv = new FlaggedCsv(channels, schemeColumns);
        this.readingsFile = draft(targets.readings());
        this.alertsFile = draft(targets.alerts());
        this.periodsFile = draft(targets.periods());
        this.monitor = new StationMonitor(
                member.rules(), member.alerts(), Duration.ZERO, new HeapMemory(), new DiagnosisState(), this);
        if (readingsFile != null) {
            readingsFile.line(csv.header());
        }
    }

    private @Nullable Draft draft(@Nullable Path target) {
        if (target == null) {
            return null;
        }
        drafts.add(new Draft(target));
        return drafts.get(drafts.size() - 1);
    }

    void accept(Reading reading) {
        if (monitor.accept(reading) == StationEngine.Outcome.DUPLICATE) {
            summary.repeated();
        }
        writeUntil(reading.time().getEpochSecond() - FINAL_AFTER);
    }

    void finish() {
        monitor.finish();
        writeUntil(Long.MAX_VALUE);
        drafts.forEach(Draft::commit);
    }

    private void writeUntil(long time) {
        while (!readings.isEmpty() && readings.getFirst().reading().time().getEpochSecond() < time) {
            FlaggedReading reading = readings.removeFirst();
            writePeriodsUntil(reading.reading().time().getEpochSecond());
            summary.add(reading);
            follower.add(reading);
            if (readingsFile != null) {
                readingsFile.line(csv.row(reading));
            }
        }
        writePeriodsUntil(time);
    }

    /** A period goes before its readings, whose rows carry its codes. */
    private void writePeriodsUntil(long time) {
        while (!periods.isEmpty() && periods.firstKey().start().getEpochSecond() < time) {
            Period period = periods.pollFirstEntry().getValue();
            summary.add(period);
            follower.add(period);
            schemeColumns.begin(period);
            if (periodsFile != null) {
                periodsFile.line(PeriodJson.write(period));
            }
        }
    }

    @Override
    public void flagged(FlaggedReading reading) {
        if (reading.revision() == 0) {
            readings.add(reading);
            return;
        }
        var later = new ArrayDeque<FlaggedReading>();
        while (readings.getLast().reading().time().isAfter(reading.reading().time())) {
            later.push(readings.removeLast());
        }
        readings.removeLast();
        readings.add(reading);
        readings.addAll(later);
    }

    @Override
    public void period(Period period) {
        periods.put(period, period);
    }

    @Override
    public void alert(Alert alert) {
        summary.add(alert);
        follower.add(alert);
        if (alertsFile != null) {
            alertsFile.line(AlertJson.write(alert));
        }
    }

    @Override
    public void close() {
        drafts.forEach(Draft::close);
    }
}
