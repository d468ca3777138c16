package org.solarqc.app.probe;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.solarqc.model.Channel;
import org.solarqc.model.InputException;
import org.solarqc.model.feed.Binding;
import org.solarqc.model.feed.Field;
import org.solarqc.model.feed.FieldMapping;

/** A table's fields for people: each with its present value, and the channel that it feeds. */
record FieldList(List<Field> all, List<String> lines, Optional<FieldMapping> mapping) {
    /** @param values none if there is no record */
    static FieldList of(List<Field> fields, List<String> values, Map<Channel, Binding> bindings, Duration interval) {
        FieldMapping mapping = null;
        List<String> notes;
        try {
            mapping = FieldMapping.of(fields, bindings, interval.isZero() ? Duration.ofMinutes(1) : interval);
            notes = mapping.notes();
        } catch (InputException e) {
            notes = List.of(String.valueOf(e.getMessage()));
        }
        Map<Integer, String> channels = Stream.ofNullable(mapping)
                .flatMap(known -> known.columns().stream())
                .collect(Collectors.toMap(
                        FieldMapping.Column::position,
                        column -> column.channel().name(),
                        (one, other) -> one + ", " + other));
        int width = Math.min(
                40,
                fields.stream().mapToInt(field -> field.name().length()).max().orElse(0));
        var lines = new ArrayList<String>();
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            lines.add(("  %-" + (width + 1) + "s %10s %-14s %s")
                    .formatted(
                            field.name(),
                            i < values.size() ? values.get(i) : "",
                            field.unit(),
                            channels.containsKey(i) ? "-> " + channels.get(i) : "")
                    .stripTrailing());
        }
        notes.forEach(note -> lines.add("  Note: " + note));
        return new FieldList(fields, lines, Optional.ofNullable(mapping));
    }

    int channels() {
        return mapping.map(known -> known.columns().size()).orElse(0);
    }

    boolean hasIrradiance() {
        return mapping.stream()
                .flatMap(known -> known.columns().stream())
                .anyMatch(column -> column.channel().quantity().isIrradiance());
    }
}
