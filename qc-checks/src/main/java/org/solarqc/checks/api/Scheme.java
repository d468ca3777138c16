package org.solarqc.checks.api;

import java.util.List;
import org.solarqc.model.SchemeCode;

/** A published flag scheme, set up for one station. Its codes stand beside the flags and do not affect quality. */
public interface Scheme {
    /** The codes for one reading, if the scheme judges readings. */
    default List<SchemeCode> judge(Observation reading) {
        return List.of();
    }

    /** The codes for an hour or a day, if the scheme judges those. */
    default List<SchemeCode> judge(Stretch period) {
        return List.of();
    }

    /** The name and every setting, as text that is the same on each run. It goes into the id of the rules. */
    String fingerprint();
}
