package org.solarqc.ingest.serial.pakbus;

/** One logger gave no usable answer, though the link may be sound. */
final class LoggerException extends Exception {
    enum Kind {
        SILENCE,
        /** The table definitions must be fetched again. */
        NEW_TABLES,
        CUT_SHORT,
        OTHER
    }

    private static final long serialVersionUID = 1L;

    static final String ENCRYPTION = "If the logger encrypts PakBus, as new ones do from the factory, solarqc cannot"
            + " read it: clear its PakBus Encryption Key setting, exempt solarqc's address with EncryptExempt()"
            + " in its program, or connect by USB";

    private final Kind kind;

    LoggerException(Kind kind, String problem) {
        super(problem);
        this.kind = kind;
    }

    static LoggerException unreadable(String fault) {
        return new LoggerException(Kind.OTHER, "its reply cannot be read: " + fault);
    }

    /** A BMP5 reply's code. */
    static LoggerException refused(int code) {
        return switch (code) {
            case Codes.DENIED ->
                new LoggerException(
                        Kind.OTHER, "it denies permission; give its security code as 'security_code'. " + ENCRYPTION);
            case Codes.BUSY -> new LoggerException(Kind.OTHER, "it is out of resources for now");
            case Codes.NEW_TABLES -> new LoggerException(Kind.NEW_TABLES, "its tables have changed");
            case Codes.BAD_FILE_NAME, Codes.FILE_UNAVAILABLE ->
                new LoggerException(Kind.OTHER, "it has no table definitions; check that its program runs");
            default -> new LoggerException(Kind.OTHER, "it refuses with code " + code);
        };
    }

    /** A Delivery Failure's error. */
    static LoggerException undelivered(int error) {
        return new LoggerException(
                Kind.OTHER,
                switch (error) {
                    case 1, 6 -> "the router cannot reach it; check 'address' and the link beyond the router";
                    case 3 -> "its queue is full for now";
                    default -> "it does not take our request (delivery failure " + error + "). " + ENCRYPTION;
                });
    }

    Kind kind() {
        return kind;
    }

    String problem() {
        return String.valueOf(getMessage());
    }
}
