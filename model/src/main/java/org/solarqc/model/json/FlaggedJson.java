package org.solarqc.model.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.solarqc.model.Channel;
import org.solarqc.model.Flag;
import org.solarqc.model.FlaggedReading;
import org.solarqc.model.SchemeCode;

/** The records of {@code solarqc.flagged}. */
public final class FlaggedJson {
    private FlaggedJson() {}

    public static byte[] write(FlaggedReading flagged) {
        return Json.record(json -> {
            ReadingJson.writeFields(json, flagged.reading());
            if (!flagged.conflicts().isEmpty()) {
                writeConflicts(json, flagged.conflicts());
            }
            json.writeNumberField("revision", flagged.revision());
            json.writeNumberField("zenith", flagged.zenith());
            json.writeObjectFieldStart("quality");
            List<Channel> channels = flagged.reading().values().channels();
            for (int i = 0; i < channels.size(); i++) {
                json.writeStringField(
                        channels.get(i).name(), flagged.qualities().get(i).label());
            }
            json.writeEndObject();
            writeVerdicts(json, flagged.flags(), flagged.codes());
            json.writeStringField("use", flagged.use().label());
            json.writeStringField("rules", flagged.rules());
        });
    }

    private static void writeConflicts(JsonGenerator json, Map<Channel, List<Double>> conflicts) throws IOException {
        json.writeObjectFieldStart("conflicts");
        for (var conflict : conflicts.entrySet()) {
            json.writeArrayFieldStart(conflict.getKey().name());
            for (double value : conflict.getValue()) {
                json.writeNumber(value);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    static void writeVerdicts(JsonGenerator json, List<Flag> flags, List<SchemeCode> codes) throws IOException {
        json.writeArrayFieldStart("flags");
        for (Flag flag : flags) {
            json.writeStartObject();
            json.writeStringField("check", flag.check());
            json.writeStringField("channel", flag.channel().name());
            Json.number(json, "value", flag.value());
            Json.number(json, "limit", flag.limit());
            json.writeEndObject();
        }
        json.writeEndArray();
        if (codes.isEmpty()) {
            return;
        }
        json.writeArrayFieldStart("codes");
        for (SchemeCode code : codes) {
            json.writeStartObject();
            json.writeStringField("scheme", code.scheme());
            json.writeStringField("channel", code.channel().name());
            json.writeStringField("code", code.code());
            json.writeStringField("meaning", code.meaning());
            if (code.colour() != null) {
                json.writeStringField("colour", code.colour());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
