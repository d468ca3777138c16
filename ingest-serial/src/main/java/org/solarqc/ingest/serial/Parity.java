package org.solarqc.ingest.serial;

import org.solarqc.model.Named;

public enum Parity implements Named {
    NONE,
    EVEN,
    ODD
}
