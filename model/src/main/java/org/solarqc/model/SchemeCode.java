package org.solarqc.model;

import org.jspecify.annotations.Nullable;

/**
 * A verdict in the terms of a published flag scheme.
 *
 * @param code the scheme's own code; several are joined by {@code |}
 * @param meaning the code in plain words
 * @param colour the scheme's traffic light, if it has one
 */
public record SchemeCode(
        String scheme,
        Channel channel,
        String code,
        String meaning,
        @Nullable String colour) {}
