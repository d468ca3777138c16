package org.solarqc.ingest.serial.modbus;

import org.solarqc.model.Named;

/** The order in which the four bytes of a 32-bit value arrive; A is the most significant. */
enum WordOrder implements Named {
    ABCD,
    CDAB,
    BADC,
    DCBA;

    int bits(int firstWord, int secondWord) {
        int arrived = firstWord << 16 | secondWord;
        return switch (this) {
            case ABCD -> arrived;
            case CDAB -> Integer.rotateLeft(arrived, 16);
            case BADC -> Integer.rotateLeft(Integer.reverseBytes(arrived), 16);
            case DCBA -> Integer.reverseBytes(arrived);
        };
    }
}
