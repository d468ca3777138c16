package org.solarqc.tests.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.solarqc.testing.Needs;

/** What the two launchers decide. Scripts that report their arguments stand where Maven and Java would. */
class LauncherTest {
    @TempDir
    Path folder;

    private Path source;

    @BeforeEach
    void layOutACheckout() throws IOException {
        Path root = Files.createDirectories(folder.resolve("my checkout"));
        Files.copy(Needs.root().resolve("solarqc"), root.resolve("solarqc"), StandardCopyOption.COPY_ATTRIBUTES);
        source = Files.createFile(
                Files.createDirectories(root.resolve("app/src/main")).resolve("Main.java"));
        Files.createFile(root.resolve("pom.xml"));
        Files.createFile(root.resolve("app/pom.xml"));
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/solarqc"));
        Files.copy(
                Needs.root().resolve("app/src/main/release/bin/solarqc"),
                Files.createDirectories(root.resolve("app/src/main/release/bin"))
                        .resolve("solarqc"),
                StandardCopyOption.COPY_ATTRIBUTES);
        script("mvn", "echo built; cp -R app/src/main/release app/target; [ ! -e broken ]");
        script("java", "while [ \"$1\" != -jar ]; do shift; done; shift 2; printf '[%s]' \"$@\"");
    }

    private void script(String name, String body) throws IOException {
        Path file = Files.writeString(
                Files.createDirectories(folder.resolve("bin")).resolve(name), "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    private record Result(int status, String out, String err) {}

    private Result launch() throws IOException, InterruptedException {
        var builder = new ProcessBuilder("./link", "check", "a file.csv").directory(folder.toFile());
        builder.environment().remove("JAVA_HOME");
        builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        builder.environment().merge("PATH", folder.resolve("bin").toString(), (old, ours) -> ours + ":" + old);
        Process process = builder.start();
        return new Result(
                process.waitFor(),
                new String(process.getInputStream().readAllBytes(), UTF_8),
                new String(process.getErrorStream().readAllBytes(), UTF_8));
    }

    @Test
    void itBuildsOnFirstUseAndAfterAChangeWithTheBuildOnStderr() throws Exception {
        Result first = launch();
        Result second = launch();
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
        Result third = launch();

        assertThat(List.of(first, second, third)).extracting(Result::out).containsOnly("[check][a file.csv]");
        assertThat(List.of(first, second, third))
                .extracting(result -> result.err().contains("built"))
                .containsExactly(true, false, true);
    }

    @Test
    void checkRunsThoughItsClassesCannotBeSaved() throws Exception {
        Files.createFile(folder.resolve("cache"));

        assertThat(launch()).extracting(Result::status, Result::out).containsExactly(0, "[check][a file.csv]");
        assertThat(launch().err()).isEmpty();
    }

    @Test
    void aFailedBuildRunsNothingAndIsTriedAgain() throws Exception {
        Path broken = Files.createFile(folder.resolve("my checkout/broken"));
        Result failed = launch();
        Files.delete(broken);

        assertThat(failed).extracting(Result::status, Result::out).containsExactly(1, "");
        assertThat(failed.err()).contains("the build failed");
        assertThat(launch().err()).contains("built");
    }
}
