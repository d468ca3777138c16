package org.solarqc.tests.formats;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's version takes over from each that was released. If this fails, mend the code: a sample is never written again. */
class UpgradeTest {
    @ParameterizedTest
    @MethodSource("org.solarqc.tests.formats.Sample#released")
    void goesOnFrom(Path sample, @TempDir Path folder) throws Exception {
        Sequel.run(Sample.restore(sample, folder), folder);
    }
}
