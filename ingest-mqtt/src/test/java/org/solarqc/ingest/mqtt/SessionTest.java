package org.solarqc.ingest.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.solarqc.ingest.mqtt.Fixtures.awaitConnected;
import static org.solarqc.ingest.mqtt.Fixtures.awaitDetail;
import static org.solarqc.ingest.mqtt.Fixtures.awaitFigure;
import static org.solarqc.ingest.mqtt.Fixtures.numbered;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.solarqc.model.feed.Source;

/** The queue that the broker keeps for a source: whose it is, what goes into it, and its loss. */
class SessionTest extends WithMosquitto {
    @Test
    void aForgottenSessionIsReportedButTheFirstConnectionIsNot() throws IOException {
        broker.stop();
        var sink = new RecordingSink();
        Source source = start("here", "loggers/{station}/#", sink);
        awaitDetail(source, "cannot connect to the broker " + broker.address());
        broker.resume();
        awaitConnected(source);
        assertThat(source.status().detail()).isEmpty();
        assertThat(source.status().figures()).containsEntry("sessions_lost", 0.0);

        broker.stop();
        broker.forgetSessions();
        broker.resume();

        awaitDetail(source, "possible data loss");
        assertThat(source.status().figures()).containsEntry("sessions_lost", 1.0);
        broker.publish(TOPIC, numbered(1));
        sink.awaitNumbers(1);
    }

    @Test
    void aSessionForgottenWhileWeWereDownIsReported() throws IOException {
        connect(new RecordingSink()).close();
        broker.stop();
        broker.forgetSessions();
        broker.resume();

        awaitDetail(connect(new RecordingSink()), "possible data loss");
    }

    @Test
    void twoInstallationsWithOneConfigurationEachKeepTheirOwnQueue() {
        for (String installation : List.of("one", "two")) {
            try (Source source = start(installation, "loggers/{station}/#", new RecordingSink())) {
                awaitConnected(source);
            }
        }
        broker.publish(TOPIC, numbered(1));

        for (String installation : List.of("one", "two")) {
            var sink = new RecordingSink();
            try (Source source = start(installation, "loggers/{station}/#", sink)) {
                awaitFigure(source, "messages_acknowledged", 1);
                assertThat(sink.numbers()).containsExactly(1);
            }
        }
    }

    @Test
    void aTopicTakenOutOfTheConfigurationIsUnsubscribed() {
        connect(new RecordingSink()).close();
        var sink = new RecordingSink();
        awaitConnected(start("here", "new/{station}", sink));

        broker.publish(TOPIC, numbered(1));
        broker.publish("new/psa", numbered(2));

        sink.awaitNumbers(2);
        assertThat(sink.rejections).isEmpty();
    }
}
