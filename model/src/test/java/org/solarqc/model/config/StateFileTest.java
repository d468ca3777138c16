package org.solarqc.model.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateFileTest {
    @Test
    void aThreadThatIsBeingStoppedStillSavesAndStaysInterrupted(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("source/cursor");
        StateFile.replace(file, "a longer first".getBytes(UTF_8));
        Thread.currentThread().interrupt();
        try {
            StateFile.replace(file, "second".getBytes(UTF_8));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(file).hasContent("second");
        assertThat(file.getParent().toFile().list()).containsExactly("cursor");
    }

    @Test
    void aFailureLeavesTheOldContent(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("cursor"), "old");
        Files.createDirectory(folder.resolve("cursor.new"));
        assertThatThrownBy(() -> StateFile.replace(file, new byte[1])).isInstanceOf(IOException.class);
        assertThat(file).hasContent("old");
    }
}
