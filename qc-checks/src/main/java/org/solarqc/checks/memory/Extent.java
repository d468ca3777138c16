package org.solarqc.checks.memory;

import org.solarqc.checks.api.Span;
import org.solarqc.checks.api.Window;

/** The range of the values met while walking back through a window, and how well they fill it. */
final class Extent {
    private final long now;
    private final long step;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private double range;
    private long reached;
    private int count;

    Extent(Window window) {
        now = window.now().time();
        step = window.step();
    }

    void add(long time, double value) {
        if (!Double.isNaN(value)) {
            if (value < lowest || value > highest) {
                lowest = Math.min(lowest, value);
                highest = Math.max(highest, value);
                // Rounded, so that 1.7 less 1.2 is 0.5.
                range = Math.rint((highest - lowest) * 1e6) / 1e6;
            }
            reached = now - time;
            count++;
        }
    }

    double range() {
        return range;
    }

    /** Whether the values reach to the span's last step or two, and at least half of them are there. */
    boolean covers(Span span) {
        return count > 1 && reached > span.before() - 2 * step && 2L * count * step >= span.before();
    }
}
