package org.solarqc.alerting.delivery;

import java.time.Instant;
import org.solarqc.model.config.Section;

/** Posts each message as JSON. */
final class Webhook implements Notifier {
    static final NotifierType TYPE =
            new NotifierType("webhook", NotifierType.Reader.PROGRAM, JsonEndpoint.KEYS, Webhook::new);

    private final JsonEndpoint endpoint;

    private Webhook(Section route) {
        endpoint = new JsonEndpoint(route, "");
    }

    @Override
    public void send(Message message, Instant now) throws DeliveryException {
        endpoint.post(message, MessageJson.of(message));
    }
}
