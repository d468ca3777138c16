package org.solarqc.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.solarqc.tests.faults.Verifier.Findings;

/** Each kind of damage, planted in a sound output, is counted once and as what it is. */
class VerifierTest {
    private static final String FIRST = record(1, 0, "good", "");
    private static final String SECOND = record(2, 0, "good", "");
    private static final String SECOND_REVISED = record(2, 1, "suspect", "rate");

    private static String record(int number, int revision, String quality, String check) {
        String flag = check.isEmpty() ? "" : "{\"check\":\"" + check + "\",\"channel\":\"wind_direction\"}";
        return """
                {"station":"a","time":"2025-06-01T06:0%d:00Z","values":{"wind_direction":0.0%1$d},"revision":%d,
                 "quality":{"wind_direction":"%s"},"flags":[%s],"use":"sum"}""".formatted(number, revision, quality, flag);
    }

    private static Findings findingsOn(String... records) {
        var verifier = new Verifier();
        verifier.acknowledged("a", "2025-06-01T06:01:00Z", 1);
        verifier.acknowledged("a", "2025-06-01T06:02:00Z", 2);
        Stream.of(records).forEach(verifier::published);
        verifier.compare(
                "a",
                List.of(
                        "time,zenith,wind_direction,wind_direction_quality,wind_direction_flags,use",
                        "2025-06-01T06:01:00Z,77,0.01,good,,sum",
                        "2025-06-01T06:02:00Z,77,0.02,suspect,rate,sum"));
        return verifier.findings();
    }

    @Test
    void aSoundOutputPassesInAnyOrder() {
        assertThat(findingsOn(FIRST, SECOND, SECOND_REVISED)).isEqualTo(Findings.NONE);
        assertThat(findingsOn(SECOND_REVISED, FIRST, SECOND)).isEqualTo(Findings.NONE);
    }

    @Test
    void aLossIsCaught() {
        assertThat(findingsOn(SECOND, SECOND_REVISED)).isEqualTo(new Findings(1, 0, 0, 0, 0));
    }

    @Test
    void anotherReadingsNumberIsALoss() {
        assertThat(findingsOn(FIRST.replace("0.01", "0.02"), SECOND, SECOND_REVISED))
                .isEqualTo(new Findings(1, 0, 1, 0, 0));
    }

    @Test
    void aDuplicateIsCaught() {
        assertThat(findingsOn(FIRST, SECOND, SECOND_REVISED, SECOND)).isEqualTo(new Findings(0, 1, 0, 0, 0));
    }

    @Test
    void aWrongLastRevisionIsCaught() {
        assertThat(findingsOn(FIRST, SECOND)).isEqualTo(new Findings(0, 0, 1, 0, 0));
        assertThat(findingsOn(FIRST, SECOND, record(2, 1, "suspect", "step"))).isEqualTo(new Findings(0, 0, 1, 0, 0));
    }

    @Test
    void aSkippedRevisionIsCaught() {
        assertThat(findingsOn(FIRST, SECOND_REVISED)).isEqualTo(new Findings(0, 0, 0, 1, 0));
    }

    @Test
    void aReadingThatNobodySentIsCaught() {
        assertThat(findingsOn(FIRST, SECOND, SECOND_REVISED, record(3, 0, "good", "")))
                .isEqualTo(new Findings(0, 0, 0, 0, 1));
    }
}
