package org.solarqc.app;

import java.util.regex.Pattern;

/** Puts anyone's text into YAML so that it stays text. */
final class YamlText {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{[^}]*}");

    private YamlText() {}

    /** A value that the configuration reads back as exactly this text. */
    static String quoted(String text) {
        String escaped =
                VARIABLE.matcher(text).replaceAll("\\$$0").replace("\\", "\\\\").replace("\"", "\\\"");
        return '"'
                + UNPRINTABLE
                        .matcher(escaped)
                        .replaceAll(found ->
                                String.format("\\\\U%08X", found.group().codePointAt(0)))
                + '"';
    }

    /** One line of comment. */
    static String comment(String text) {
        return "# " + UNPRINTABLE.matcher(text).replaceAll(" ");
    }
}
