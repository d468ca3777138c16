package org.solarqc.checks.api;

/** One sensor's values in a check's span, counted back from the newest. Readings without a value are left out. */
public interface Trace {
    int size();

    /** The end of the reading's interval, in epoch seconds. */
    long time(int back);

    double value(int back);

    /** The sun's, in degrees. */
    double elevation(int back);
}
