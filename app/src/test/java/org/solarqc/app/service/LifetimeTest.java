package org.solarqc.app.service;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.solarqc.model.InputException;

class LifetimeTest {
    @Test
    void aThreadThatDiesEndsTheWaitWithItsReason() {
        Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
        try (var lifetime = new Lifetime()) {
            lifetime.watchThreads();

            new Thread(() -> {
                        throw new StackOverflowError("in a source");
                    })
                    .start();

            assertThatThrownBy(lifetime::await)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("in a source");
        } finally {
            Thread.setDefaultUncaughtExceptionHandler(before);
        }
    }
}
