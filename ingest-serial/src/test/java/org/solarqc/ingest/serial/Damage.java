package org.solarqc.ingest.serial;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;

/** Seeded damage for a parser's input. */
public final class Damage {
    private Damage() {}

    /** Changes, drops, repeats or fills with FF a few stretches, and sometimes cuts the end off. */
    public static byte[] to(byte[] sound, long seed) {
        var chance = new Random(seed);
        byte[] bytes = sound.clone();
        for (int harms = chance.nextInt(1, 4); harms > 0 && bytes.length > 0; harms--) {
            int from = chance.nextInt(bytes.length);
            int to = Math.min(bytes.length, from + chance.nextInt(1, 9));
            switch (chance.nextInt(6)) {
                case 0 -> bytes = joined(bytes, from, to);
                case 1 -> bytes = joined(bytes, to, from);
                case 2 -> Arrays.fill(bytes, from, to, (byte) 0xFF);
                case 3 -> bytes = Arrays.copyOf(bytes, from);
                default -> bytes[from] ^= (byte) chance.nextInt(1, 256);
            }
        }
        return bytes;
    }

    private static byte[] joined(byte[] bytes, int headEnd, int tailStart) {
        return ByteBuffer.allocate(headEnd + bytes.length - tailStart)
                .put(bytes, 0, headEnd)
                .put(bytes, tailStart, bytes.length - tailStart)
                .array();
    }
}
