package org.solarqc.ingest.serial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.solarqc.model.InputException;
import org.solarqc.model.config.StateFile;

/**
 * A file of text records that survives being cut off anywhere. After a first line with the format's version, each line
 * is a record behind its CRC-32. It writes through streams, because an interrupt would close a channel in mid-write.
 */
final class Journal {
    private static final String HEADER = "solarqc spool 1";
    private static final int CHECKSUM_LENGTH = 9;

    private final Path file;

    Journal(Path file) {
        this.file = file;
    }

    /** Where {@link #read} keeps the lines that it cannot use. */
    Path damagedFile() {
        return file.resolveSibling("spool.damaged");
    }

    /** Passes on each sound record, and returns how many lines were damaged or refused as an {@link InputException}. */
    int read(Consumer<String> reader) throws IOException {
        if (!Files.exists(file) || Files.size(file) == 0) {
            return 0;
        }
        var damaged = new ArrayList<String>();
        try (var lines = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
            if (!HEADER.equals(lines.readLine())) {
                throw new InputException(file + " is not a spool that this version can read;"
                        + " run the version that wrote it, or move the file away");
            }
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (!accepted(line, reader)) {
                    damaged.add(line);
                }
            }
        }
        if (!damaged.isEmpty()) {
            appendTo(damagedFile(), damaged.stream());
        }
        return damaged.size();
    }

    private static boolean accepted(String line, Consumer<String> reader) {
        String record = line.substring(Math.min(CHECKSUM_LENGTH, line.length()));
        if (!line.equals(checked(record))) {
            return false;
        }
        try {
            reader.accept(record);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    /** Returns once the records are on the disk. After a failure, {@link #replace} must come next. */
    void append(List<String> records) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new NoSuchFileException(file.toString());
        }
        appendTo(file, records.stream().map(Journal::checked));
    }

    /** Swaps the whole content in one step. */
    void replace(Stream<String> records) throws IOException {
        StateFile.replace(file, bytes(Stream.concat(Stream.of(HEADER), records.map(Journal::checked))));
    }

    private static void appendTo(Path target, Stream<String> lines) throws IOException {
        try (var out = new FileOutputStream(target.toFile(), true)) {
            out.write(bytes(lines));
            out.getFD().sync();
        }
    }

    private static byte[] bytes(Stream<String> lines) {
        return lines.map(line -> line + "\n").collect(Collectors.joining()).getBytes(UTF_8);
    }

    private static String checked(String record) {
        var crc = new CRC32();
        crc.update(record.getBytes(UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue()) + " " + record;
    }
}
