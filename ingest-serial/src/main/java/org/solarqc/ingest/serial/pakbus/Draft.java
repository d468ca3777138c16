package org.solarqc.ingest.serial.pakbus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.LocalDateTime;

/** Writes what {@link Body} reads. */
final class Draft {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    Draft u8(int value) {
        bytes.write(value);
        return this;
    }

    Draft u16(int value) {
        return u8(value >> 8).u8(value);
    }

    Draft u32(long value) {
        return u16((int) (value >> 16)).u16((int) value);
    }

    Draft span(Duration span) {
        return u32(span.toSeconds()).u32(span.toNanosPart());
    }

    Draft time(LocalDateTime time) {
        return span(Duration.between(Body.EPOCH, time));
    }

    Draft text(String text) {
        return add(text.getBytes(UTF_8)).u8(0);
    }

    Draft add(byte[] more) {
        bytes.writeBytes(more);
        return this;
    }

    int size() {
        return bytes.size();
    }

    byte[] bytes() {
        return bytes.toByteArray();
    }
}
