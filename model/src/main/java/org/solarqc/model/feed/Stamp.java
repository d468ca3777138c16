package org.solarqc.model.feed;

import org.solarqc.model.Named;

/** Which end of its interval a logger's time stamp marks. */
public enum Stamp implements Named {
    START,
    END
}
