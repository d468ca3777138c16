package org.solarqc.model;

import org.jspecify.annotations.Nullable;

/**
 * Input that could not be used, kept with the reason.
 *
 * @param source where it came from, such as a source's name with its topic, or a file and line
 * @param station the station, if that much was known
 * @param bytes the input as it arrived
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are only carried, never compared.
public record Rejection(String source, @Nullable String station, String reason, byte[] bytes) {}
