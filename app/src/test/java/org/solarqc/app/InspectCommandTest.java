package org.solarqc.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.solarqc.model.json.Json;

class InspectCommandTest {
    @TempDir
    Path folder;

    private JsonNode inspect(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("table.dat"), text);
        assertThat(Cli.run("inspect", file).succeeds()).startsWith("Format");
        return Json.tree(Cli.run("inspect", file, "--json").succeeds().getBytes(UTF_8));
    }

    @Test
    void itShowsRowsStampsColumnsAndChannels() throws IOException {
        JsonNode found =
                inspect("time,ghi_1,ghi_2,x\n2024-06-01 10:00,1,2,3\n2024-06-01 10:01,1\n2024-06-01 10:02,1,2,3\n");

        assertThat(found.get("format").asText()).isEqualTo("CSV");
        assertThat(found.get("rows").asInt()).isEqualTo(3);
        assertThat(found.get("unreadable").asInt()).isEqualTo(1);
        assertThat(found.get("first").asText()).isEqualTo("2024-06-01T10:00:00");
        assertThat(found.get("last").asText()).isEqualTo("2024-06-01T10:02:00");
        assertThat(found.get("columns")).hasToString("[\"time\",\"ghi_1\",\"ghi_2\",\"x\"]");
        assertThat(found.get("channels")).hasToString("{\"ghi\":\"ghi_1\",\"ghi_2\":\"ghi_2\"}");
    }

    @Test
    void itNeedsNoChannelNoZoneAndNoOrderOfDates() throws IOException {
        JsonNode found = inspect("date,level\n01/02/2024,1\n02/02/2024,2\n");

        assertThat(found.get("channels")).isEmpty();
        assertThat(found.get("first").asText()).isEqualTo("01/02/2024 00:00:00");
        assertThat(found.get("notes").get(0).asText()).contains("--dates dmy");
    }

    @Test
    void itShowsTheArraysOfAMixedFile() throws IOException {
        assertThat(inspect("101,2024,153,1,5\n124,2024,153,1,5,6\n101,2024,153,2,5\n")
                        .get("arrays"))
                .hasToString("[{\"id\":101,\"width\":5,\"rows\":2},{\"id\":124,\"width\":6,\"rows\":1}]");
    }
}
