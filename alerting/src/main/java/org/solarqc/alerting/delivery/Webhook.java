package org.solarqc.alerting.delivery;

import java.time.Instant;
import org.solarqc.model.config.Section;

/** Posts each message as JSON. */
final class Webhook implements Notifier {
    static final NotifierType TYPE =
            new NotifierType("webhook", NotifierType.Reader.PROGRAM, Endpoint.KEYS, Webhook::new);

    private final Endpoint endpoint;

    private Webhook(Section route) {
        endpoint = new Endpoint(route, "");
    }

    @Override
    public void send(Message message, Instant now) throws DeliveryException {
        endpoint.post(message, MessageJson.of(message));
    }
}
