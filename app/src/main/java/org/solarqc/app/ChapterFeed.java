package org.solarqc.app;

import org.solarqc.model.Alert;
import org.solarqc.console.report.Chapter;
import org.solarqc.model.FlaggedReading;
import org.solarqc.app.check.Follower;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.solarqc.model.Period;
import org.solarqc.checks.Rules;

/** Fills a report's chapter with what the check of files finds within a range. */
final class ChapterFeed implements Follower {
    private final Rules rules;
    private final RangeOptions.Range range;
    private final Map<String, Alert> alerts = new LinkedHashMap<>();
    private Chapter chapter;

    ChapterFeed(Rules rules, RangeOptions.Range range) {
        this.rules = rules;
        this.range = range;
        this.chapter = new Chapter(rules);
    }

    @Override
    public void begin() {
        chapter = new Chapter(rules);
        alerts.clear();
    }

    @Override
    public void add(FlaggedReading reading) {
        Instant time = reading.reading().time();
        if (range.includes(time)) {
            chapter.add(reading);
        } else if (time.isAfter(range.to())) {
            chapter.dueUntil(range.to());
        } else {
            chapter.dueAfter(range.from());
        }
    }

    @Override
    public void add(Period period) {
        if (range.includes(period.start().plusSeconds(1))) {
            chapter.add(period);
        }
    }

    @Override
    public void add(Alert alert) {
        alerts.put(alert.id(), alert);
    }

    Chapter chapter() {
        alerts.values().stream()
                .filter(alert -> !alert.since().isAfter(range.to()))
                .filter(alert -> alert.state() == Alert.State.FIRING || alert.at().isAfter(range.from()))
                .forEach(chapter::add);
        return chapter;
    }
}
