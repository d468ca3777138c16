package org.solarqc.ingest.serial.modbus;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.solarqc.model.Named;

/** What surrounds a message on the wire. */
enum Framing implements Named {
    /** A CRC follows it. */
    RTU {
        @Override
        byte[] frame(ModbusRequest request) throws IOException {
            request.setHeadless();
            ByteArrayOutputStream bytes = bytesOf(request);
            bytes.write(crc(bytes.toByteArray()));
            return bytes.toByteArray();
        }

        @Override
        int headLength() {
            return 3;
        }

        /** Serial ports cannot time the gap between frames, so the end is found from the length. */
        @Override
        int restLength(byte[] head) {
            boolean exception = head[1] < 0;
            return (exception ? 0 : Byte.toUnsignedInt(head[2])) + 2;
        }

        @Override
        Optional<byte[]> message(byte[] head, byte[] rest) {
            byte[] message = ByteBuffer.allocate(head.length + rest.length - 2)
                    .put(head)
                    .put(rest, 0, rest.length - 2)
                    .array();
            return Arrays.equals(crc(message), 0, 2, rest, rest.length - 2, rest.length)
                    ? Optional.of(message)
                    : Optional.empty();
        }

        @Override
        boolean answers(byte[] head, ModbusRequest request) {
            return Byte.toUnsignedInt(head[0]) == request.getUnitID();
        }
    },

    /** A transaction number and a length precede it. */
    TCP {
        @Override
        byte[] frame(ModbusRequest request) throws IOException {
            return bytesOf(request).toByteArray();
        }

        @Override
        int headLength() {
            return 6;
        }

        @Override
        int restLength(byte[] head) {
            return Byte.toUnsignedInt(head[5]);
        }

        @Override
        Optional<byte[]> message(byte[] head, byte[] rest) {
            boolean sound = head[2] == 0 && head[3] == 0 && head[4] == 0 && rest.length >= 3;
            return sound ? Optional.of(rest) : Optional.empty();
        }

        @Override
        boolean answers(byte[] head, ModbusRequest request) {
            return ModbusUtil.registerToUnsignedShort(head) == request.getTransactionID();
        }
    };

    abstract byte[] frame(ModbusRequest request) throws IOException;

    /** How many bytes of an answer tell its length. */
    abstract int headLength();

    abstract int restLength(byte[] head);

    /** The unit, the function and the data, or none if the frame is damaged. */
    abstract Optional<byte[]> message(byte[] head, byte[] rest);

    /** False if the frame is known to answer some other request. */
    abstract boolean answers(byte[] head, ModbusRequest request);

    private static ByteArrayOutputStream bytesOf(ModbusRequest request) throws IOException {
        var bytes = new ByteArrayOutputStream();
        request.writeTo(new DataOutputStream(bytes));
        return bytes;
    }

    private static byte[] crc(byte[] message) {
        int[] crc = ModbusUtil.calculateCRC(message, 0, message.length);
        return new byte[] {(byte) crc[0], (byte) crc[1]};
    }
}
