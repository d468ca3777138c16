package org.solarqc.ingest.serial.pakbus;

/** The numbers of the protocol. A reply's type is its command's with {@link #REPLY} set. */
final class Codes {
    // Link states
    static final int OFF_LINE = 0x8;
    static final int RING = 0x9;
    static final int READY = 0xA;
    static final int FINISHED = 0xB;
    static final int PAUSE = 0xC;

    // Protocols
    static final int PAK_CTRL = 0;
    static final int BMP5 = 1;

    static final int BROADCAST = 4095;
    static final int REPLY = 0x80;

    // PakCtrl messages
    static final int HELLO = 0x09;
    static final int BYE = 0x0D;
    static final int HELLO_REQUEST = 0x0E;
    static final int DELIVERY_FAILURE = 0x81;

    // BMP5 messages
    static final int COLLECT = 0x09;
    static final int CLOCK = 0x17;
    static final int PROGRAM = 0x18;
    static final int UPLOAD = 0x1D;
    static final int PLEASE_WAIT = 0xA1;

    // Modes of Collect Data
    static final int ALL = 3;
    static final int FROM_NUMBER = 4;
    static final int NEWEST = 5;
    static final int NUMBER_RANGE = 6;
    static final int TIME_RANGE = 7;
    static final int REST_OF_RECORD = 8;

    // Outcomes
    static final int DONE = 0;
    static final int DENIED = 1;
    static final int BUSY = 2;
    static final int NEW_TABLES = 7;
    static final int BAD_FILE_NAME = 0x0D;
    static final int FILE_UNAVAILABLE = 0x0E;

    /** The error of a Delivery Failure for a message that its receiver does not know. */
    static final int UNIMPLEMENTED = 4;

    private Codes() {}
}
