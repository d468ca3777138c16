package org.solarqc.alerting.delivery;

import java.time.Instant;

/** Where a record stands in its topic, and when it was written there. */
public record Position(int partition, long offset, Instant written) {}
