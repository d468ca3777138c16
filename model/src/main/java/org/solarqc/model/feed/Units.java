package org.solarqc.model.feed;

import static org.solarqc.model.Channel.DHI;
import static org.solarqc.model.Channel.DNI;
import static org.solarqc.model.Channel.DNI_MIN;
import static org.solarqc.model.Channel.GRI;
import static org.solarqc.model.Channel.SERVICE_BUTTON;
import static org.solarqc.model.Channel.TEMP_LOGGER;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.solarqc.model.Channel;
import org.solarqc.model.Quantity;

/** Converts the units that loggers declare into those of {@link Quantity}. */
public final class Units {
    /** {@code value * scale + offset}, divided by the interval's seconds if the unit is an energy per interval. */
    private record Unit(String name, double scale, double offset, boolean perInterval, List<String> spellings) {}

    private static final List<Unit> IRRADIANCE = List.of(
            unit("W/m2", 1, "wm2 wm-2 watts/m2 watts/meter2"),
            unit("kW/m2", 1000, "kwm-2"),
            energy("J/m2", 1),
            energy("kJ/m2", 1e3),
            energy("MJ/m2", 1e6),
            energy("Wh/m2", 3600),
            energy("kWh/m2", 3.6e6));
    private static final List<Unit> TEMPERATURE = List.of(
            unit("degC", 1, "c celsius degreesc"),
            new Unit("degF", 5.0 / 9, -32 * 5.0 / 9, false, List.of("degf", "f", "fahrenheit", "degreesf")),
            new Unit("K", 1, -273.15, false, List.of("k", "kelvin", "degk")));
    private static final List<Unit> PRESSURES = List.of(
            unit("hPa", 1, "mbar mb millibar millibars"),
            unit("kPa", 10, ""),
            unit("Pa", 0.01, ""),
            unit("inHg", 33.8639, ""),
            unit("mmHg", 1.333224, ""));
    private static final List<Unit> SPEED = List.of(
            unit("m/s", 1, "ms-1 meters/second"),
            unit("km/h", 1 / 3.6, "kph"),
            unit("knots", 1852.0 / 3600, "kn kt kts"),
            unit("mph", 0.44704, "miles/hour"));

    private Units() {}

    private static Unit unit(String name, double scale, String others) {
        return new Unit(
                name,
                scale,
                0,
                false,
                List.of((normalise(name) + " " + others).strip().split(" ")));
    }

    private static Unit energy(String name, double joules) {
        return new Unit(name, joules, 0, true, List.of(normalise(name)));
    }

    private static List<Unit> unitsOf(Quantity quantity) {
        return switch (quantity) {
            case GHI, DNI, DHI, GRI, DNI_MIN -> IRRADIANCE;
            case TEMP_AIR, TEMP_LOGGER, TEMP_GHI_SENSOR, TEMP_DNI_SENSOR, TEMP_DHI_SENSOR -> TEMPERATURE;
            case RELATIVE_HUMIDITY -> List.of(unit("%", 1, "percent %rh"), unit("fraction", 100, ""));
            case PRESSURE -> PRESSURES;
            case WIND_SPEED -> SPEED;
            case WIND_DIRECTION -> List.of(unit("deg", 1, "degrees degree"));
            case PRECIPITATION -> List.of(unit("mm", 1, ""), unit("in", 25.4, "inch inches"));
            case SUNSHINE -> List.of(unit("min", 1, "minutes"), unit("s", 1.0 / 60, "seconds"), unit("h", 60, "hours"));
            case BATTERY_VOLTAGE -> List.of(unit("V", 1, "volts volt vdc"), unit("mV", 0.001, ""));
            case MAINS, SERVICE_BUTTON -> List.of(unit("1", 1, "boolean"));
        };
    }

    private static String normalise(String unit) {
        return unit.toLowerCase(Locale.ROOT)
                .replace("²", "2")
                .replace("°", "deg")
                .replaceAll("[\\s^_*]", "");
    }

    private static Optional<Unit> find(Quantity quantity, String unit) {
        String spelling = normalise(unit);
        return unitsOf(quantity).stream()
                .filter(known -> known.spellings().contains(spelling))
                .findFirst();
    }

    /** Returns the unit if the quantity can be given in it, and otherwise says which it can. */
    public static String require(Quantity quantity, String unit) {
        if (find(quantity, unit).isEmpty()) {
            throw new IllegalArgumentException(
                    "'" + unit + "' is not a unit of " + Channel.of(quantity) + "; use one of "
                            + unitsOf(quantity).stream().map(Unit::name).collect(Collectors.joining(", ")));
        }
        return unit;
    }

    /** The conversion, or none if the unit is not one of this quantity. No unit at all means solarqc's own. */
    public static Optional<DoubleUnaryOperator> conversion(Quantity quantity, String unit, Duration interval) {
        if (unit.isBlank()) {
            return Optional.of(DoubleUnaryOperator.identity());
        }
        return find(quantity, unit).map(found -> {
            double scale = found.perInterval() ? found.scale() * 1000 / interval.toMillis() : found.scale();
            if (scale == 1 && found.offset() == 0) {
                return DoubleUnaryOperator.identity();
            }
            // Rounded, so that 95.3 kPa is 953 hPa and not 952.9999999999999.
            return value -> Math.rint((value * scale + found.offset()) * 1e6) / 1e6;
        });
    }
}
