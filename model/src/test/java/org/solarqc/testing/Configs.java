package org.solarqc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Map;
import org.solarqc.model.config.ConfigFile;
import org.solarqc.model.config.Entry;

/** Configuration written in a test. */
public final class Configs {
    private Configs() {}

    /** Errors name the file {@code test.yaml}. */
    public static Entry yaml(String text) {
        return new ConfigFile(Path.of("test.yaml"), Map.of("SECRET", "s3$cret")).parse(text.getBytes(UTF_8));
    }
}
