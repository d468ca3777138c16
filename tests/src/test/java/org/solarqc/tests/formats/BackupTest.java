package org.solarqc.tests.formats;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.solarqc.testing.Needs;

/** What docs/backup.md tells a user to do. */
class BackupTest {
    /** Leaves its backup in the build folder, from where a release takes it for {@link UpgradeTest}. */
    @Test
    void aSiteIsRestoredElsewhereAndGoesOnWithAStationAddedAndOneChanged(@TempDir Path here, @TempDir Path elsewhere)
            throws Exception {
        Path backup = Needs.root().resolve("tests/target/sample.tar.gz");
        Sample.write(here, backup);

        Sequel.run(Sample.restore(backup, elsewhere), elsewhere);
    }
}
