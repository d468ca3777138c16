package org.solarqc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.solarqc.testing.Manual;
import picocli.CommandLine;

/** The examples of each command's help and of the manual. They are parsed, and not run. */
class HelpTest {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");

    static Stream<String> commands() {
        return withSubcommands(Main.commandLine())
                .map(command -> command.getCommandSpec().qualifiedName());
    }

    private static Stream<CommandLine> withSubcommands(CommandLine command) {
        return Stream.concat(
                Stream.of(command), command.getSubcommands().values().stream().flatMap(HelpTest::withSubcommands));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theHelpEndsWithExamplesThatParse(String command) {
        String help = Cli.run((Object[]) arguments(command + " --help")).succeeds();

        assertThat(help).containsPattern("\nExamples?:\n");
        assertThat(lines(help.split("\nExamples?:\n")[1])).isNotEmpty().allSatisfy(example -> {
            assertThat(example + " ").startsWith(command + " ");
            assertParses(example);
        });
    }

    @Test
    void theHelpOfOneKindOfLoggerLeavesOutTheOthers() {
        assertThat(Cli.run("init", "pakbus", "--help").succeeds())
                .contains("--security-code", "--serial")
                .doesNotContain("--unit-id", "--broker");
        assertThat(Cli.run("init", "mqtt", "--help").succeeds())
                .contains("--broker")
                .doesNotContain("--serial");
    }

    @Test
    void theManualsCommandsParse() throws IOException {
        var commands = new ArrayList<String>();
        for (Path page : Manual.pages()) {
            commands.addAll(lines(String.join("", Manual.blocks(page, "sh"))));
        }

        assertThat(commands)
                .filteredOn(line -> line.matches("(\\./)?solarqc .*"))
                .isNotEmpty()
                .allSatisfy(HelpTest::assertParses);
    }

    private static void assertParses(String line) {
        assertThatCode(() -> Main.commandLine().parseArgs(arguments(line)))
                .as(line)
                .doesNotThrowAnyException();
    }

    /** As a shell reads them: continued lines are joined, and comments dropped. */
    private static List<String> lines(String script) {
        return script.replace("\\\n", " ")
                .lines()
                .map(line -> line.replaceFirst(" #.*", "").strip())
                .toList();
    }

    private static String[] arguments(String line) {
        return WORD.matcher(line)
                .results()
                .skip(1)
                .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
                .toArray(String[]::new);
    }
}
