package org.solarqc.app.config;

import java.util.regex.Pattern;

/** Puts anyone's text into YAML so that it stays text. */
public final class YamlText {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{[^}]*}");
    private static final Pattern PLAIN = Pattern.compile("(?!(?i)null$)[\\w/][\\w./-]*");

    private YamlText() {}

    /** A value that the configuration reads back as exactly this text. */
    public static String quoted(String text) {
        String escaped =
                VARIABLE.matcher(text).replaceAll("\\$$0").replace("\\", "\\\\").replace("\"", "\\\"");
        return '"'
                + UNPRINTABLE
                        .matcher(escaped)
                        .replaceAll(found ->
                                String.format("\\\\U%08X", found.group().codePointAt(0)))
                + '"';
    }

    /** The same, quoted only if it must be. */
    public static String scalar(String text) {
        return PLAIN.matcher(text).matches() ? text : quoted(text);
    }

    /** One line of comment. */
    public static String comment(String text) {
        return "# " + UNPRINTABLE.matcher(text).replaceAll(" ");
    }
}
