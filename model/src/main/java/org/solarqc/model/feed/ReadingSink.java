package org.solarqc.model.feed;

import java.util.concurrent.CompletableFuture;
import org.solarqc.model.Reading;
import org.solarqc.model.Rejection;

/**
 * Where adapters hand over what they read. A future completes once the record is safely in Kafka, and fails if it may
 * not be; only then may a source be acknowledged. Calls block while Kafka is too far behind. Thread-safe.
 */
public interface ReadingSink {
    CompletableFuture<Void> send(Reading reading);

    CompletableFuture<Void> reject(Rejection rejection);
}
