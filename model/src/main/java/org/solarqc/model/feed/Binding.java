package org.solarqc.model.feed;

import org.jspecify.annotations.Nullable;

/**
 * The user's word on where a channel comes from.
 *
 * @param unit overrides the unit that the logger declares
 */
public record Binding(String field, @Nullable String unit) {}
