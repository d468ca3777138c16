package org.solarqc.tests.faults;

/** What can be done to a {@link Deployment}. */
enum Fault {
    KILL_INGEST,
    KILL_QC,
    KILL_ALERTING,
    KILL_CONSOLE,
    KILL_BROKER,
    PAUSE_QC,
    STOP_KAFKA,
    RESTART_MOSQUITTO,
    POISON
}
