package org.solarqc.app.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.StringJoiner;
import org.solarqc.model.Channel;
import org.solarqc.model.Flag;
import org.solarqc.model.FlaggedReading;
import org.solarqc.model.json.Decimals;
import org.solarqc.model.json.Stamps;

/** The rows of {@code --out}. No cell holds a user's text, so none needs quoting. */
final class FlaggedCsv {
    private final List<Channel> channels;
    private final SchemeColumns schemes;
    private final StringBuilder row = new StringBuilder();

    FlaggedCsv(List<Channel> channels, SchemeColumns schemes) {
        this.schemes = schemes;
        this.channels = channels;
    }

    byte[] header() {
        var header = new StringJoiner(",").add("time").add("zenith");
        channels.forEach(
                channel -> header.add(channel.name()).add(channel + "_quality").add(channel + "_flags"));
        header.add("use");
        schemes.names().forEach(header::add);
        return header.toString().getBytes(UTF_8);
    }

    byte[] row(FlaggedReading flagged) {
        row.setLength(0);
        row.append(Stamps.format(flagged.reading().time())).append(',');
        number(flagged.zenith());
        for (Channel channel : channels) {
            row.append(',');
            number(flagged.reading().values().get(channel));
            row.append(',').append(flagged.quality(channel).label()).append(',');
            int empty = row.length();
            for (int i = 0; i < flagged.flags().size(); i++) {
                Flag flag = flagged.flags().get(i);
                if (flag.channel() == channel) {
                    row.append(row.length() > empty ? "|" : "").append(flag.check());
                }
            }
        }
        row.append(',').append(flagged.use().label());
        schemes.appendTo(row, flagged);
        return row.toString().getBytes(UTF_8);
    }

    private void number(double value) {
        if (!Double.isNaN(value)) {
            Decimals.append(row, value);
        }
    }
}
