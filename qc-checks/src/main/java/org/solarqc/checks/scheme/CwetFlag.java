package org.solarqc.checks.scheme;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The failures of the C-WET guidelines (Jodhpur thesis, 4.2.1), and the causes that its 4.3.1 gives for them. */
enum CwetFlag {
    MINIMUM(2, "below the minimum", "the instrument's offset"),
    MAXIMUM(3, "above the maximum", "bright cloud near the sun, or a failed instrument"),
    CLEAR_SKY(4, "beyond the clear sky", "light focused by clouds"),
    COHERENCE(5, "components disagree", "a dusty sensor"),
    DIFFUSE(6, "diffuse above global", "heavy cloud, or a sensor that needs cleaning"),
    RAYLEIGH(7, "below the Rayleigh limit", "an offset or a cover on the diffuse sensor"),
    TRACKING(8, "tracking error", "a tracker out of line, faulty averaging, or dust on all sensors");

    private static final Set<CwetFlag> COMBINED = EnumSet.of(CLEAR_SKY, COHERENCE, DIFFUSE, TRACKING);
    private static final Map<Set<CwetFlag>, String> COMBINATIONS = Map.of(
            EnumSet.of(CLEAR_SKY, COHERENCE, DIFFUSE, TRACKING),
            "all three wrong: neglected cleaning, birds, misaligned instruments, or values lost on the way",
            EnumSet.of(CLEAR_SKY, COHERENCE, TRACKING),
            "GHI or DNI wrong: disconnected, dusty or blocked, a tracking fault, or light focused by clouds",
            EnumSet.of(COHERENCE, DIFFUSE, TRACKING),
            "DHI wrong: disconnected, or its shading disc is missing",
            EnumSet.of(COHERENCE, TRACKING),
            "DNI and GHI swapped, or a tracking fault",
            EnumSet.of(DIFFUSE, TRACKING),
            "the tracker not working, or DNI and DHI swapped",
            EnumSet.of(COHERENCE, DIFFUSE),
            "GHI or DHI wrong: birds, dirt or snow on it, a missing shade ring, or cooling by rain",
            EnumSet.of(CLEAR_SKY, TRACKING),
            "DNI and DHI wrong: dusty under cloud, disconnected or not working");

    private final int number;
    private final String meaning;
    private final String cause;

    CwetFlag(int number, String meaning, String cause) {
        this.number = number;
        this.meaning = meaning;
        this.cause = cause;
    }

    String code() {
        return Integer.toString(number);
    }

    String meaning() {
        return meaning;
    }

    /**
     * The likely causes of one channel's flags. Combinations are read across all the channels of the reading; one that
     * the thesis does not list gets the causes of its single flags.
     */
    static String causes(Set<CwetFlag> own, Set<CwetFlag> ofReading) {
        Set<CwetFlag> combination = EnumSet.copyOf(COMBINED);
        combination.retainAll(ofReading);
        return own.stream()
                .map(flag -> COMBINED.contains(flag) ? COMBINATIONS.getOrDefault(combination, flag.cause) : flag.cause)
                .distinct()
                .collect(Collectors.joining("; "));
    }
}
