package org.solarqc.checks.api;

import java.util.List;
import org.solarqc.model.Channel;
import org.solarqc.model.Period;
import org.solarqc.model.SchemeCode;

/** A published flag scheme, set up for one station. Its codes stand beside the flags and do not affect quality. */
public interface Scheme {
    /** A line of a summary, under which codes are counted; lines are shown by rising rank. */
    record Heading(int rank, String codes, String meaning) {
        public static Heading of(int code, String meaning) {
            return new Heading(code, Integer.toString(code), meaning);
        }
    }

    /** The name that its codes carry. */
    String name();

    /** The channels that it gives codes to, where a station has them. */
    List<Channel> judges();

    /** The kinds of period that it judges; none if it judges readings. */
    default List<Period.Kind> periods() {
        return List.of();
    }

    /** What it cannot do for a station with these channels, or does in doubt, as sentences for the user. */
    default List<String> caveats(List<Channel> channels) {
        return List.of();
    }

    /** The codes for one reading, if the scheme judges readings. */
    default List<SchemeCode> judge(Observation reading) {
        return List.of();
    }

    /** The codes for an hour or a day, if the scheme judges those. */
    default List<SchemeCode> judge(Stretch period) {
        return List.of();
    }

    /** The lines under which one of its codes is counted. */
    List<Heading> headings(SchemeCode code);

    /** The name and every setting, as text that is the same on each run. It goes into the id of the rules. */
    String fingerprint();
}
