package org.solarqc.ingest.serial.pakbus;

/** Campbell's 16-bit checksum, which guards packets and identifies table definitions. */
final class Signature {
    private static final int SEED = 0xAAAA;

    private Signature() {}

    static int of(byte[] bytes) {
        int signature = SEED;
        for (byte next : bytes) {
            signature = step(signature, next & 0xFF);
        }
        return signature;
    }

    /** The two bytes that, appended, make the signature zero. */
    static byte[] nullifier(byte[] bytes) {
        int signature = of(bytes);
        int first = -step(signature, 0) & 0xFF;
        int second = -step(step(signature, first), 0) & 0xFF;
        return new byte[] {(byte) first, (byte) second};
    }

    private static int step(int signature, int next) {
        int low = signature & 0xFF;
        int rotated = (low << 1) | (low >> 7);
        return (low << 8) | ((rotated + (signature >> 8) + next) & 0xFF);
    }
}
