package org.solarqc.checks.api;

import org.solarqc.model.Channel;

/** A check, set up for one station. It keeps no state: its verdict is a function of what it is shown. */
public sealed interface Check {
    default Span span() {
        return Span.NONE;
    }

    /** Judges a reading as a whole. */
    non-sealed interface OfReading extends Check {
        void judge(Window window, Findings findings);
    }

    /** Judges each sensor of the declared quantities in turn, if it has a value. */
    non-sealed interface OfChannel extends Check {
        void judge(Channel channel, double value, Window window, Findings findings);
    }

    /** Judges an hour or a day. */
    non-sealed interface OfPeriod extends Check {
        void judge(Stretch period, Findings findings);
    }
}
