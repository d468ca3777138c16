package org.solarqc.checks.api;

import org.solarqc.model.Channel;

/** Where checks report. A check that cannot judge reports nothing. */
public interface Findings {
    void pass(Channel channel);

    void flag(Channel channel, double value, double limit);

    /** Flags the channel if the value is above the limit, and passes it otherwise. */
    default void atMost(Channel channel, double value, double limit) {
        judge(channel, value > limit, value, limit);
    }

    default void atLeast(Channel channel, double value, double limit) {
        judge(channel, value < limit, value, limit);
    }

    default void within(Channel channel, double value, double least, double most) {
        judge(channel, value < least || value > most, value, value < least ? least : most);
    }

    default void judge(Channel channel, boolean failed, double value, double limit) {
        if (failed) {
            flag(channel, value, limit);
        } else if (!Double.isNaN(value)) {
            pass(channel);
        }
    }
}
