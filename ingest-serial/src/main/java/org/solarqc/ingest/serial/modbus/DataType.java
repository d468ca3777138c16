package org.solarqc.ingest.serial.modbus;

import java.util.OptionalDouble;
import org.solarqc.model.Named;

/** How the bits of one or two registers make a number. */
enum DataType implements Named {
    INT16(1),
    UINT16(1),
    INT32(2),
    UINT32(2),
    FLOAT32(2);

    private final int words;

    DataType(int words) {
        this.words = words;
    }

    int words() {
        return words;
    }

    double decode(int bits) {
        return switch (this) {
            case INT16 -> (short) bits;
            case UINT16 -> bits & 0xFFFF;
            case INT32 -> bits;
            case UINT32 -> (double) Integer.toUnsignedLong(bits);
            case FLOAT32 -> decimal(Float.intBitsToFloat(bits));
        };
    }

    /** The number as {@link #decode} would give it, or none if this type cannot hold it. */
    OptionalDouble held(double number) {
        if (this == FLOAT32) {
            return OptionalDouble.of(decimal((float) number));
        }
        return decode((int) (long) number) == number ? OptionalDouble.of(number) : OptionalDouble.empty();
    }

    /** By way of text, so that 812.3 does not become 812.2999877929688. */
    private static double decimal(float number) {
        return Double.parseDouble(Float.toString(number));
    }
}
