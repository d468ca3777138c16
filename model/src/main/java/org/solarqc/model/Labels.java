package org.solarqc.model;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps each constant's label, since some are written millions of times. */
final class Labels {
    private static final Map<Named, String> KNOWN = new ConcurrentHashMap<>();

    private Labels() {}

    static String of(Named constant) {
        return KNOWN.computeIfAbsent(
                constant, named -> named.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
}
