package org.solarqc.tests.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.solarqc.model.json.Json;
import org.solarqc.testing.Needs;
import org.solarqc.tests.Solarqc;

/** As much of docker/ as can be tried with no Docker engine. */
class DockerFilesTest {
    private static final Pattern METRIC = Pattern.compile("\\b(solarqc|kafka|jvm|process)_\\w+");

    @TempDir
    static Path folder;

    private static Deployment deployment;

    @BeforeAll
    static void setUp() throws Exception {
        deployment = new Deployment(folder);
    }

    @Test
    void theComposeFileIsValidAndPublishesOnLoopbackOnly() throws Exception {
        Path file = deployment.docker.resolve("compose.yaml");

        String resolved = deployment.run(
                Needs.program("docker-compose"), "--env-file", file.resolveSibling(".env"), "--file", file, "config");

        assertThat(resolved).contains(deployment.environment.get("LOGGER_PASSWORD"));
        assertThat(Files.readAllLines(file))
                .filteredOn(line -> line.contains("ports:"))
                .hasSize(5)
                .allMatch(line -> line.matches(" +ports: \\[\"127\\.0\\.0\\.1:\\d+:\\d+\"]"));
    }

    @Test
    void prometheusTakesItsFilesAndEachRuleFires() throws Exception {
        String promtool = Needs.program("promtool");

        assertThat(deployment.run(promtool, "check", "config", "--syntax-only", "docker/prometheus/prometheus.yml"))
                .contains("SUCCESS");
        assertThat(deployment.run(promtool, "test", "rules", "docker/prometheus/rules-test.yml"))
                .contains("SUCCESS");
    }

    @Test
    void theDashboardsQueriesAreValid() throws Exception {
        List<String> queries = Json.tree(Files.readAllBytes(deployment.docker.resolve("grafana/solarqc.json")))
                .findValuesAsText("expr");
        Path asRules = Files.writeString(
                folder.resolve("queries.yml"),
                IntStream.range(0, queries.size())
                        .mapToObj(n -> "{record: query" + n + ", expr: '" + queries.get(n) + "'}")
                        .collect(Collectors.joining(", ", "groups: [{name: dashboard, rules: [", "]}]")));

        assertThat(queries).isNotEmpty();
        assertThat(deployment.run(Needs.program("promtool"), "check", "rules", asRules))
                .contains(queries.size() + " rules found");
    }

    @Test
    void theScenarioRunsOnTheseFilesAndGivesEveryMetricThatTheyName() throws Exception {
        int kafka = Needs.freePort();
        int mqtt = Needs.freePort();
        String route = "notifications: {routes: [{type: webhook, url: 'http://127.0.0.1:" + Needs.freePort() + "'}]}";
        Process mosquitto = startMosquitto(mqtt);
        try (Solarqc service = deployment.serve("port: " + kafka, "127.0.0.1:" + mqtt, route)) {
            deployment.anOutageBecomesFlagsAndAnAlert(service, "127.0.0.1:" + kafka, "127.0.0.1:" + mqtt);

            deployment.run(deployment.docker.resolve("image/solarqc-healthy"), service.httpPort());
            String metrics = deployment.get(service, "/metrics");
            String files = Files.readString(deployment.docker.resolve("prometheus/rules.yml"))
                    + Files.readString(deployment.docker.resolve("grafana/solarqc.json"));
            assertThat(METRIC.matcher(files).results().map(name -> name.group()).distinct())
                    .contains("solarqc_healthy")
                    .filteredOn(name -> metrics.lines().noneMatch(line -> line.matches(name + "[{ ].*")))
                    .as("metrics that are named and not served")
                    .isEmpty();
        } finally {
            mosquitto.destroyForcibly().waitFor();
        }
    }

    private static Process startMosquitto(int port) throws IOException {
        Path programs = Path.of(Needs.program("mosquitto")).getParent();
        Path settings = deployment.docker.resolve("mosquitto/mosquitto.conf");
        Files.writeString(
                settings,
                Files.readString(settings).replace("listener 1883", "listener " + port + " 127.0.0.1") + "user "
                        + System.getProperty("user.name") + "\n");
        var start = new ProcessBuilder("sh", settings.resolveSibling("start").toString())
                .directory(Files.createDirectory(folder.resolve("mosquitto")).toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("mosquitto.log").toFile());
        start.environment().putAll(deployment.environment);
        start.environment().put("PATH", System.getenv("PATH") + File.pathSeparator + programs);
        return start.start();
    }
}
