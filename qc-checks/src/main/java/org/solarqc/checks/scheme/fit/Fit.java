package org.solarqc.checks.scheme.fit;

import java.time.Month;
import java.util.List;
import java.util.Set;
import org.solarqc.checks.scheme.MonthlyTemperatures;
import org.solarqc.checks.scheme.seriqc.Boundaries;

/**
 * What a history gave.
 *
 * @param bases one for each month, from January
 * @param warnings sentences for the user
 */
public record Fit(Boundaries boundaries, MonthlyTemperatures temperatures, List<Basis> bases, List<String> warnings) {
    /**
     * What one month's boundaries rest on.
     *
     * @param days the month's own sound days
     * @param faultyDays those of its days that were left out
     * @param pooled the months whose points were used
     */
    public record Basis(Month month, int days, int faultyDays, Set<Month> pooled) {}
}
