package org.solarqc.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.solarqc.model.Alert;
import org.solarqc.model.Cause;
import org.solarqc.model.json.AlertJson;
import org.solarqc.model.json.Json;
import org.solarqc.testing.Needs;

/** Alerts on real stations, through the command line. */
class RealAlertsTest {
    @TempDir
    Path folder;

    private List<Alert> alerts(String station, Object latitude, Object longitude, Object elevation, String power)
            throws IOException {
        Path file = folder.resolve("alerts.jsonl");
        Cli.run(
                        "check",
                        Needs.shared("data/stations/" + station + ".csv.gz"),
                        "--lat=" + latitude,
                        "--lon=" + longitude,
                        "--elevation=" + elevation,
                        "--power=" + power,
                        "--alerts",
                        file)
                .succeeds();
        return Files.readAllLines(file).stream()
                .map(line -> AlertJson.read(Json.tree(line.getBytes(UTF_8))))
                .toList();
    }

    /** Charging stops on 4 November, the voltage first dips below 11 V at 11:00 the next day, and it collapses on the 14th. */
    @Test
    void anArcticBatteryIsReportedInTimeWithItsDaysLeft() throws IOException {
        List<Alert> alerts = alerts("cambridge-bay-2018", 69, -105.8, 20, "solar");

        assertThat(alerts.get(0).cause()).isEqualTo(Cause.BATTERY_NOT_CHARGING);
        assertThat(alerts.get(0).at()).isBetween("2018-11-04T17:00:00Z", "2018-11-05T10:00:00Z");
        assertThat(alerts)
                .filteredOn(alert -> alert.at().isBefore(Instant.parse("2018-11-10T00:00:00Z"))
                        && alert.evidence().containsKey("days_left"))
                .last()
                .satisfies(alert -> assertThat(alert.at()
                                .plus(Duration.ofHours(
                                        Math.round(24 * alert.evidence().get("days_left")))))
                        .isBetween("2018-11-12T00:00:00Z", "2018-11-19T00:00:00Z"));
    }

    @Test
    void aHealthySolarStationRaisesNothing() throws IOException {
        assertThat(alerts("virginia-met-2019", 37.303, -79.837, 510, "solar")).isEmpty();
    }

    @Test
    void aRealStationEnteredAnHourTooFarEastIsToldSo() throws IOException {
        assertThat(alerts("virginia-met-2019", 37.303, -64.837, 510, "solar"))
                .singleElement()
                .asString()
                .contains("CLOCK_OFFSET", "1 hour ahead of");
    }

    @Test
    void aBatteryThatFailsEveryNightIsNotReportedEveryNight() throws IOException {
        assertThat(alerts("namitambo-2021", -15.84, 35.27, 806, "solar").stream()
                        .map(Alert::id)
                        .distinct())
                .hasSizeBetween(1, 2);
    }
}
