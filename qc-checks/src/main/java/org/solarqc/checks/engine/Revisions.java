package org.solarqc.checks.engine;

import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The last revision of each dropped reading of one UTC day, where it is not 0. An archive may lag, so only this can say
 * which revision comes next.
 */
public record Revisions(SortedMap<Integer, Integer> bySecond) {
    public static Revisions none() {
        return new Revisions(new TreeMap<>());
    }

    int at(long time) {
        return bySecond.getOrDefault(second(time), 0);
    }

    void put(long time, int revision) {
        if (revision > 0) {
            bySecond.put(second(time), revision);
        }
    }

    private static int second(long time) {
        return (int) Math.floorMod(time, Retention.DAY);
    }
}
