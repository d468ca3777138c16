package org.solarqc.model.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.solarqc.model.InputException;

/** What the records of all topics share. */
public final class Json {
    public static final int SCHEMA = 1;

    static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER, StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** Writes the fields of a record that follow its schema number. */
    interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    /** Apart, because starting a mapper takes longer than screening a day. */
    private static final class Trees {
        static final ObjectMapper MAPPER = new ObjectMapper();

        private Trees() {}
    }

    private Json() {}

    /** Parses any JSON. */
    public static JsonNode tree(byte[] bytes) {
        try {
            return Trees.MAPPER.readTree(bytes);
        } catch (IOException e) {
            throw notJson(e);
        }
    }

    static InputException notJson(IOException e) {
        String problem = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
        return new InputException("not valid JSON: " + problem, e);
    }

    static byte[] record(Fields fields) {
        var bytes = new ByteArrayOutputStream(512);
        try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
            json.writeStartObject();
            json.writeNumberField("schema", SCHEMA);
            fields.write(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** JSON has no NaN or infinity, so those are null. */
    static void number(JsonGenerator json, String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(name, value);
        } else {
            json.writeNullField(name);
        }
    }
}
