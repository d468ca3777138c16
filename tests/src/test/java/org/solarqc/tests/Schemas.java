package org.solarqc.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.solarqc.model.json.Json;
import org.solarqc.testing.Needs;

/** Holds real records against the published JSON Schema files. */
public final class Schemas {
    private Schemas() {}

    public static void assertDescribed(String topic, List<JsonNode> records) throws IOException {
        String text = Files.readString(Needs.root().resolve("docs/schemas/" + topic + ".json"));
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(text);
        JsonNode described = Json.tree(text.getBytes(UTF_8)).path("properties");
        assertThat(records).isNotEmpty().allSatisfy(record -> {
            assertThat(schema.validate(record)).isEmpty();
            assertThat(record.fieldNames()).toIterable().allMatch(described::has);
        });
    }
}
