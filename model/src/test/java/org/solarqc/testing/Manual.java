package org.solarqc.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The examples in the manual, for tests that hold them true. */
public final class Manual {
    private Manual() {}

    /** The README and every page of docs/. */
    public static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Needs.root().resolve("docs"))) {
            return Stream.concat(Stream.of(Needs.root().resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    /** The text of each fenced block in this language. */
    public static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```$")
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** The first such block of a page in docs/ that holds all these words. */
    public static String block(String page, String language, String... words) throws IOException {
        return blocks(Needs.root().resolve("docs").resolve(page), language).stream()
                .filter(block -> Stream.of(words).allMatch(block::contains))
                .findFirst()
                .orElseThrow(() -> new AssertionError(page + " has no " + language + " block with " + List.of(words)));
    }
}
