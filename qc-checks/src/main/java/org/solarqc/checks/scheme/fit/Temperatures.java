package org.solarqc.checks.scheme.fit;

import java.time.LocalDate;
import java.time.Month;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.solarqc.checks.scheme.Ameen;
import org.solarqc.checks.scheme.MonthlyTemperatures;

/** Finds the monthly means of Ameen's scheme. */
final class Temperatures {
    private static final int FEWEST_DAYS = 5;

    /** A day this far from its month's median is a broken thermometer, in K. */
    private static final double FURTHEST = 20;

    private final Map<Month, Map<LocalDate, DoubleSummaryStatistics>> days = new EnumMap<>(Month.class);

    void add(LocalDate date, double zenith, double temperature) {
        if (90 - zenith > Ameen.LOWEST_SUN && temperature > -80 && temperature < 60) {
            days.computeIfAbsent(date.getMonth(), month -> new TreeMap<>())
                    .computeIfAbsent(date, day -> new DoubleSummaryStatistics())
                    .accept(temperature);
        }
    }

    MonthlyTemperatures means() {
        return new MonthlyTemperatures(Stream.of(Month.values())
                .map(month -> mean(days.getOrDefault(month, Map.of()).values()))
                .toList());
    }

    private static double mean(Collection<DoubleSummaryStatistics> days) {
        if (days.size() < FEWEST_DAYS) {
            return Double.NaN;
        }
        double median = days.stream()
                .mapToDouble(DoubleSummaryStatistics::getAverage)
                .sorted()
                .toArray()[days.size() / 2];
        var month = new DoubleSummaryStatistics();
        days.stream()
                .filter(day -> Math.abs(day.getAverage() - median) <= FURTHEST)
                .forEach(month::combine);
        return Math.round(month.getAverage() * 10) / 10.0;
    }
}
