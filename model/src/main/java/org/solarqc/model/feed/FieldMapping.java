package org.solarqc.model.feed;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.solarqc.model.Channel;
import org.solarqc.model.FillValues;
import org.solarqc.model.InputException;
import org.solarqc.model.Values;

/** Which of a logger's fields are which channels, and how their units convert. */
public final class FieldMapping {
    /** The field at {@code position} of a row feeds {@code channel}. */
    public record Column(Channel channel, int position, Field field, DoubleUnaryOperator conversion) {}

    private final List<Column> columns;
    private final List<Channel> channels;

    private FieldMapping(Collection<Column> columns) {
        this.columns = List.copyOf(columns);
        this.channels = List.copyOf(columns.stream().map(Column::channel).toList());
    }

    /**
     * Takes the user's bindings first, then fields that are named as channels. A bound field that is not among these
     * is left out, since it may be in another of the logger's tables.
     *
     * @param interval the time that one row covers, for energies per interval
     * @throws InputException if a field's unit does not suit its channel
     */
    public static FieldMapping of(List<Field> fields, Map<Channel, Binding> bindings, Duration interval) {
        var columns = new TreeMap<Channel, Column>();
        for (int position = 0; position < fields.size(); position++) {
            Field field = fields.get(position);
            boolean bound = false;
            for (Map.Entry<Channel, Binding> binding : bindings.entrySet()) {
                if (binding.getValue().field().equalsIgnoreCase(field.name())) {
                    String unit = Objects.requireNonNullElse(binding.getValue().unit(), field.unit());
                    columns.put(binding.getKey(), column(binding.getKey(), position, field, unit, interval));
                    bound = true;
                }
            }
            Optional<Channel> named = Channel.named(field.name().toLowerCase(Locale.ROOT));
            if (!bound && named.isPresent() && !bindings.containsKey(named.get())) {
                columns.put(named.get(), column(named.get(), position, field, field.unit(), interval));
            }
        }
        return new FieldMapping(columns.values());
    }

    private static Column column(Channel channel, int position, Field field, String unit, Duration interval) {
        return new Column(
                channel,
                position,
                field,
                Units.conversion(channel.quantity(), unit, interval)
                        .orElseThrow(() -> new InputException(
                                "the field " + field.name() + " is in '" + unit + "', which is no unit of " + channel
                                        + "; give its unit under the station's 'channels'")));
    }

    public List<Column> columns() {
        return columns;
    }

    /** One row's values; {@code row} gives the number at a field's position, or NaN. */
    public Values values(IntToDoubleFunction row) {
        double[] numbers = new double[columns.size()];
        for (int i = 0; i < numbers.length; i++) {
            Column column = columns.get(i);
            double raw = row.applyAsDouble(column.position());
            // 99999 is a real pressure in pascals.
            boolean fill = FillValues.isFill(raw)
                    && !(raw == 99_999 && column.conversion().applyAsDouble(raw) < 1100);
            numbers[i] = fill ? Double.NaN : column.conversion().applyAsDouble(raw);
        }
        return Values.of(channels, numbers);
    }
}
