package org.solarqc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of the command line, in this process, which saves starting Java. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Main.run(
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Cli(status, out.toString(), err.toString());
    }

    public String succeeds() {
        assertThat(status).as(err).isZero();
        return out;
    }

    /** The exit status, a space, and all that was printed. */
    public String told() {
        return status + " " + out + err;
    }

    /** The one line that explains the failure. */
    String fails() {
        assertThat(status).as(out).isEqualTo(1);
        assertThat(err.lines()).hasSize(1);
        return err;
    }

    /** A CSV file's rows, by the names of its columns. */
    static List<Map<String, String>> rows(Path csv) throws IOException {
        List<String> lines = Files.readAllLines(csv);
        String[] names = lines.get(0).split(",");
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> IntStream.range(0, names.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> names[i], i -> cells[i])))
                .toList();
    }
}
