package org.solarqc.model.json;

import org.solarqc.model.Period;

/** The records of {@code solarqc.periods}. */
public final class PeriodJson {
    private PeriodJson() {}

    public static byte[] write(Period period) {
        return Json.record(json -> {
            json.writeStringField("station", period.station());
            json.writeStringField("kind", period.kind().label());
            json.writeStringField("start", period.start().toString());
            json.writeStringField("end", period.end().toString());
            json.writeNumberField("revision", period.revision());
            json.writeNumberField("missing", period.missing());
            json.writeObjectFieldStart("channels");
            for (var channel : period.channels().entrySet()) {
                Period.Summary summary = channel.getValue();
                json.writeObjectFieldStart(channel.getKey().name());
                json.writeNumberField("count", summary.count());
                json.writeNumberField("completeness", summary.completeness());
                Json.number(json, "mean", summary.mean());
                Json.number(json, "sum", summary.sum());
                json.writeEndObject();
            }
            json.writeEndObject();
            FlaggedJson.writeVerdicts(json, period.flags(), period.codes());
        });
    }
}
