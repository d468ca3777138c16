package org.solarqc.checks.api;

/** A threshold that each station may change. */
public record Setting(String name, double standard, String meaning, double least, double most) {
    public static Setting of(String name, double standard, String meaning) {
        return new Setting(name, standard, meaning, -1e6, 1e6);
    }

    /** A setting that makes no sense below zero. */
    public static Setting positive(String name, double standard, String meaning) {
        return new Setting(name, standard, meaning, 0, 1e6);
    }

    /** A length of time that a check looks across. Bounded, since those readings are kept at hand. */
    public static Setting minutes(String name, double standard, String meaning) {
        return new Setting(name, standard, meaning + ", minutes", 1, 1440);
    }

    /** The end of a check's domain towards the horizon. */
    public static Setting maxZenith(double standard) {
        return new Setting("max_zenith", standard, "not tested from, degrees", 0, 90);
    }

    public Setting between(double least, double most) {
        return new Setting(name, standard, meaning, least, most);
    }
}
