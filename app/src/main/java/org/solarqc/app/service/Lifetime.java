package org.solarqc.app.service;

import java.time.Duration;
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
    private static final int STOP_SECONDS = 60;

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final CompletableFuture<@Nullable Throwable> ended = new CompletableFuture<>();
    private final CompletableFuture<Void> closed = new CompletableFuture<>();

    public Lifetime() {
        // The thread that starts things also stops them, so a signal cannot race with a start.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            ended.complete(null);
                            closed.completeOnTimeout(null, STOP_SECONDS, TimeUnit.SECONDS)
                                    .join();
                        },
                        "stop"));
    }

    public <T extends AutoCloseable> T keep(T part) {
        parts.push(part);
        return part;
    }

    /** From now on, an exception that ends any thread ends the wait, so that no part stays dead unseen. */
    void watchThreads() {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            LOG.debug("the thread {} failed", thread.getName(), failure);
            if (closed.isDone()) {
                // Nobody waits any more: this is a bug that has ended the main thread.
                failure.printStackTrace();
            }
            // QcService has already replaced a failed screening thread, or reported it.
            if (!thread.getName().contains("-StreamThread-")) {
                fail(failure);
            }
        });
    }

    /** Ends the wait, and the process too if its parts then do not stop. Any thread may call this. */
    public void fail(Throwable failure) {
        if (ended.complete(failure)) {
            CompletableFuture.delayedExecutor(STOP_SECONDS, TimeUnit.SECONDS).execute(() -> {
                if (!closed.isDone()) {
                    halt("stopped after a failure: " + failure);
                }
            });
        }
    }

    /** Ends the process as a crash would, which the next start recovers from. */
    static void halt(String reason) {
        System.err.println("solarqc: " + reason + ". The data folder's solarqc.log has more");
        Runtime.getRuntime().halt(1);
    }

    /** Whether a signal or a failure comes within this time, for a start that has to wait. */
    boolean endsWithin(Duration time) {
        return ended.thenApply(failure -> true)
                .completeOnTimeout(false, time.toMillis(), TimeUnit.MILLISECONDS)
                .join();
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
