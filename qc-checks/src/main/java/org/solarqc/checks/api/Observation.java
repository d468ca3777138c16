package org.solarqc.checks.api;

import static org.solarqc.model.Channel.DHI;
import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.GHI;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.solarqc.checks.sun.Sun;
import org.solarqc.checks.sun.SunPath;
import org.solarqc.model.Channel;
import org.solarqc.model.Quantity;
import org.solarqc.model.Values;

/** A reading together with its sun: all that a check may know about one interval. */
public final class Observation {
    private final long time;
    private final Values values;
    private final Map<Channel, List<Double>> conflicts;
    private final SunPath path;
    private @Nullable Sun sun;

    public Observation(long time, Values values, Map<Channel, List<Double>> conflicts, SunPath path) {
        this.time = time;
        this.values = values;
        this.conflicts = conflicts;
        this.path = path;
    }

    /** The end of the interval, in epoch seconds. */
    public long time() {
        return time;
    }

    public Values values() {
        return values;
    }

    /** Every value of each channel that was given more than one. */
    public Map<Channel, List<Double>> conflicts() {
        return conflicts;
    }

    /** The value, or NaN, with which every comparison is false. */
    public double get(Channel channel) {
        return values.get(channel);
    }

    public boolean has(Channel channel) {
        return values.has(channel);
    }

    public Sun sun() {
        if (sun == null) {
            sun = path.ending(time);
        }
        return sun;
    }

    /** The clearness index. */
    public double kt() {
        return get(GHI) / sun().horizontal();
    }

    /** The beam transmittance. */
    public double kn() {
        return get(DNI) / sun().normal();
    }

    /** The diffuse fraction, which Geuder calls K. */
    public double diffuseFraction() {
        return get(DHI) / get(GHI);
    }

    /** The measured beam on a horizontal plane. */
    public double horizontalBeam() {
        return get(DNI) * sun().mu();
    }

    /** GHI as calculated from DNI and DHI. */
    public double componentSum() {
        return horizontalBeam() + get(DHI);
    }

    /** DNI as calculated from GHI and DHI; unstable when the sun is low. */
    public double calculatedDni() {
        return (get(GHI) - get(DHI)) / sun().mu();
    }

    /** An irradiance as a share of what reaches the top of the atmosphere on the same plane. */
    public double transmittance(Channel channel) {
        return get(channel) / (channel.quantity() == Quantity.DNI ? sun().normal() : sun().horizontal());
    }
}
