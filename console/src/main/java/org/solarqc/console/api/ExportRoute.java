package org.solarqc.console.api;

import java.io.BufferedWriter;
import org.solarqc.console.history.History;
import java.io.IOException;
import org.solarqc.model.InputException;
import org.solarqc.model.Named;
import org.solarqc.model.Station;
import java.util.stream.Stream;
import org.solarqc.model.Use;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.OutputStreamWriter;
import org.solarqc.console.export.Export;

/** Streams a range of one station as CSV. */
public final class ExportRoute {
    private enum Kind implements Named {
        RAW,
        CORRECTED
    }

    private final Stations stations;
    private final History history;

    public ExportRoute(Stations stations, History history) {
        this.stations = stations;
        this.history = history;
    }

    public void serve(RoutesConfig routes) {
        routes.get("/api/stations/{id}/export", this::download);
    }

    private void download(Context context) throws IOException {
        Station station = stations.of(context).station();
        History.Span stored = history.span(station.id())
                .orElseThrow(() -> new InputException("the archive has no reading of '" + station.id() + "' yet"));
        Kind kind = Call.choice(context, "values", Kind.RAW);
        var export = new Export(
                station,
                Call.time(context, "from", stored.first().minusSeconds(1)),
                Call.time(context, "to", stored.last()),
                Stream.of(Call.query(context, "channels").split(",")).filter(name -> !name.isEmpty()).map(Call::channel).distinct().toList(),
                kind == Kind.CORRECTED,
                Call.choice(context, "use", Use.NONE),
                Call.choice(context, "resolution", Export.Resolution.NATIVE));
        String name = (station.id() + "-" + kind.label()).replaceAll("[^A-Za-z0-9._-]", "_");
        context.contentType("text/csv; charset=utf-8").header("Content-Disposition", "attachment; filename=\"" + name + ".csv\"");
        var out = new BufferedWriter(new OutputStreamWriter(context.outputStream(), UTF_8), 1 << 16);
        export.write(history, out);
        out.flush();
    }
}
