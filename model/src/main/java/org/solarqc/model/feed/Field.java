package org.solarqc.model.feed;

/**
 * A column as a logger or file declares it.
 *
 * @param unit empty if none is declared
 * @param process Campbell's {@code Avg}, {@code Min}, {@code Tot} and so on; empty if none is declared
 */
public record Field(String name, String unit, String process) {
    public static Field named(String name) {
        return new Field(name, "", "");
    }
}
