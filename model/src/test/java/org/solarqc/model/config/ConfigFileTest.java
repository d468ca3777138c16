package org.solarqc.model.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.solarqc.model.InputException;
import org.solarqc.testing.Configs;

class ConfigFileTest {
    @ParameterizedTest
    @ValueSource(strings = {"*hunter2", "!hunter2", "!!hunter2", "!hunter2!x", "!hunter2 x", "&hunter2"})
    void aPasswordThatYamlTakesForMarkupIsNeitherShownNorChanged(String password) {
        assertThatThrownBy(() ->
                        Configs.yaml("username: me\npassword: " + password).section())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("test.yaml:2: ", "quotes")
                .hasMessageNotContaining("hunter2");
        assertThat(Configs.yaml("password: '" + password + "'")
                        .section()
                        .require("password")
                        .text())
                .isEqualTo(password);
    }

    @Test
    void anchorsStillShareValues() {
        Section top = Configs.yaml("a: &site {zone: &z UTC}\nb: {<<: *site, also: *z}")
                .section();
        assertThat(top.require("b").section().entries()).extracting(Entry::text).containsExactly("UTC", "UTC");
    }
}
