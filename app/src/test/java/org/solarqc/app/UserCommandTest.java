package org.solarqc.app;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.solarqc.console.access.User;
import org.solarqc.testing.Configs;

class UserCommandTest {
    @Test
    void thePrintedUserIsReadBackUnderItsName() {
        String printed = Cli.run("user", "night ${SECRET}", "--token").succeeds();
        assertThat(User.read(Configs.yaml(printed).list().get(0)).name()).isEqualTo("night ${SECRET}");
    }
}
