package org.solarqc.model;

/**
 * A check's objection to one channel.
 *
 * @param value what the check tested, which may be a ratio or a difference rather than the measurement
 * @param limit the bound that the value crossed
 */
public record Flag(String check, Channel channel, double value, double limit) {}
