package org.solarqc.ingest.mqtt;

import com.fasterxml.jackson.databind.JsonNode;
import org.solarqc.ingest.file.json.CsiJson;
import org.solarqc.ingest.file.json.JsonTable;

/** The kinds of document that a message may hold, alone or in an array. */
enum Format {
    CSIJSON("CSIJSON"),
    GEOJSON("GeoJSON"),
    PLAIN("plain JSON");

    private final String title;

    Format(String title) {
        this.title = title;
    }

    static Format of(JsonNode document) {
        if (CsiJson.matches(document)) {
            return CSIJSON;
        }
        return GeoJson.matches(document) ? GEOJSON : PLAIN;
    }

    JsonTable read(JsonNode document) {
        return switch (this) {
            case CSIJSON -> CsiJson.read(document);
            case GEOJSON -> GeoJson.read(document);
            case PLAIN -> PlainJson.read(document);
        };
    }

    String title() {
        return title;
    }
}
