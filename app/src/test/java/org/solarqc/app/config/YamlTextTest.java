package org.solarqc.app.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.solarqc.testing.Configs;

class YamlTextTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain",
                "null",
                "a${b",
                "${SECRET}",
                "$${SECRET}",
                "it's \"so\" #1",
                "C:\\new",
                "tab\there",
                "*x",
                " "
            })
    void anyTextIsReadBackAsItWas(String text) {
        for (String written : List.of(YamlText.scalar(text), YamlText.quoted(text))) {
            assertThat(Configs.yaml("key: " + written).section().require("key").text())
                    .isEqualTo(text);
        }
    }
}
