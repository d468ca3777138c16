package org.solarqc.app.check;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.solarqc.checks.api.Scheme;
import org.solarqc.model.Channel;
import org.solarqc.model.FlaggedReading;
import org.solarqc.model.Period;
import org.solarqc.model.SchemeCode;

/** The columns that schemes add to {@code --out}. An hour's or a day's code stands on each of its rows. */
final class SchemeColumns {
    /** The period is null for the codes of the reading itself. */
    private record Column(String scheme, Channel channel, Period.@Nullable Kind period) {
        String name() {
            return channel + "_" + scheme + (period == Period.Kind.DAY ? "_day" : "");
        }
    }

    private final List<Column> columns = new ArrayList<>();
    private final Map<Period.Kind, Period> current = new EnumMap<>(Period.Kind.class);

    SchemeColumns(List<Scheme> schemes, List<Channel> channels) {
        for (Scheme scheme : schemes) {
            scheme.judges().stream().filter(channels::contains).forEach(channel -> {
                if (scheme.periods().isEmpty()) {
                    columns.add(new Column(scheme.name(), channel, null));
                }
                scheme.periods().forEach(kind -> columns.add(new Column(scheme.name(), channel, kind)));
            });
        }
    }

    List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    /** Takes a period that the next rows may belong to. */
    void begin(Period period) {
        current.put(period.kind(), period);
    }

    boolean any() {
        return !columns.isEmpty();
    }

    /** Each with the comma before it. */
    String cells(FlaggedReading reading) {
        var row = new StringBuilder();
        for (Column column : columns) {
            row.append(',');
            for (SchemeCode code : codes(column, reading)) {
                if (code.channel() == column.channel() && code.scheme().equals(column.scheme())) {
                    row.append(code.code());
                }
            }
        }
        return row.toString();
    }

    private List<SchemeCode> codes(Column column, FlaggedReading reading) {
        if (column.period() == null) {
            return reading.codes();
        }
        Period period = current.get(column.period());
        return period == null || period.end().isBefore(reading.reading().time()) ? List.of() : period.codes();
    }
}
