package org.solarqc.model.feed;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A field's name taken apart: {@code Air Temp [deg C]} is the words {@code air_temp} and the unit {@code deg C}.
 *
 * @param bare the name without its unit
 * @param unit the declared unit, or else the one in the name's brackets; empty if there is neither
 */
record FieldName(String bare, String words, String unit) {
    private static final Pattern BRACKETS = Pattern.compile("[\\[(]([^\\[\\]()]*)[\\])]");
    private static final Pattern BREAKS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern INDEX = Pattern.compile("[\\d, ]+");

    static FieldName of(Field field) {
        String name = Normalizer.normalize(field.name().replace('º', '°'), Normalizer.Form.NFKC);
        String unit = "";
        var bare = new StringBuilder();
        Matcher brackets = BRACKETS.matcher(name);
        while (brackets.find()) {
            String inside = brackets.group(1);
            // Round brackets also hold array indexes and remarks, as in "Global (tilted)".
            boolean isUnit = !INDEX.matcher(inside).matches()
                    && (brackets.group().startsWith("[") || Units.isKnown(inside) || Units.isUnstated(inside));
            boolean isLegend = inside.contains("=");
            if (isUnit || isLegend) {
                brackets.appendReplacement(bare, "");
                unit = isLegend ? unit : inside;
            }
        }
        String rest = brackets.appendTail(bare).toString().strip();
        String words = BREAKS.matcher(rest.toLowerCase(Locale.ROOT))
                .replaceAll(" ")
                .strip()
                .replace(' ', '_');
        unit = Units.isUnstated(field.unit()) ? unit : field.unit();
        return new FieldName(rest, words, Units.isUnstated(unit) ? "" : unit.strip());
    }
}
