package org.solarqc.ingest.mqtt;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.solarqc.model.InputException;
import org.solarqc.model.config.StateFile;

/** What a source remembers of its session at the broker, from one run to the next. */
final class SessionFile {
    private static final String VERSION = "version";
    private static final String KNOWN_VERSION = "1";
    private static final String GENERATED_ID = "generated_client_id";
    private static final String SESSION = "session";
    private static final String FILTERS = "filters";

    private final Path file;
    private final Properties kept = new Properties();
    private final String clientId;
    private final String session;

    /** Reads the file, and creates it if there is none. */
    SessionFile(Path folder, Broker broker, @Nullable String configuredId) throws IOException {
        file = folder.resolve("session.properties");
        if (Files.exists(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                kept.load(in);
            }
        }
        kept.putIfAbsent(VERSION, KNOWN_VERSION);
        if (!KNOWN_VERSION.equals(kept.getProperty(VERSION))) {
            throw new InputException(file + " was written by a newer solarqc; run that version");
        }
        if (!kept.containsKey(GENERATED_ID)) {
            kept.setProperty(GENERATED_ID, newClientId());
            save();
        }
        clientId = configuredId == null ? kept.getProperty(GENERATED_ID) : configuredId;
        session = clientId + " at " + broker;
    }

    /** 23 letters and digits, which is what every broker must accept. */
    static String newClientId() {
        return "solarqc" + HexFormat.of().toHexDigits(new SecureRandom().nextLong());
    }

    String clientId() {
        return clientId;
    }

    /** What this client last subscribed to at this broker; none if the broker has had no session of ours. */
    List<String> filters() {
        return session.equals(kept.getProperty(SESSION))
                ? kept.getProperty(FILTERS, "").lines().toList()
                : List.of();
    }

    void subscribed(List<String> filters) throws IOException {
        if (!filters.equals(filters())) {
            kept.setProperty(SESSION, session);
            kept.setProperty(FILTERS, String.join("\n", filters));
            save();
        }
    }

    private void save() throws IOException {
        var bytes = new ByteArrayOutputStream();
        kept.store(bytes, "Without this file the broker's queue for this source is abandoned.");
        StateFile.replace(file, bytes.toByteArray());
    }
}
