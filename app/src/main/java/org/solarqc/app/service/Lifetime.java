package org.solarqc.app.service;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.solarqc.model.InputException;

/** Keeps what has been started, and stops it in reverse order: on Ctrl-C, on a failure, or when starting fails. */
public final class Lifetime implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Lifetime.class);

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final CompletableFuture<@Nullable Throwable> ended = new CompletableFuture<>();
    private final CompletableFuture<Void> closed = new CompletableFuture<>();

    public Lifetime() {
        // The thread that starts things also stops them, so a signal cannot race with a start.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            ended.complete(null);
                            closed.completeOnTimeout(null, 60, TimeUnit.SECONDS).join();
                        },
                        "stop"));
    }

    public <T extends AutoCloseable> T keep(T part) {
        parts.push(part);
        return part;
    }

    /** Ends the wait. Any thread may call this. */
    public void fail(Throwable failure) {
        ended.complete(failure);
    }

    /** Waits for a signal, or throws the failure that came first. */
    public void await() {
        Throwable failure = ended.join();
        if (failure != null) {
            LOG.debug("the failure that stopped the service", failure);
            Throwable root = failure;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            throw new InputException(
                    "stopped after a failure: " + root + ". The data folder's solarqc.log has more", failure);
        }
        LOG.info("stopping");
    }

    @Override
    public void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("a part did not stop cleanly: {}", e.toString());
            }
        }
        closed.complete(null);
    }
}
