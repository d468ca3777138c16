package org.solarqc.model;

/** A kind of measurement, and the unit in which solarqc holds it. */
public enum Quantity {
    GHI("W/m²"),
    DNI("W/m²"),
    DHI("W/m²"),
    /** Ground-reflected irradiance. */
    GRI("W/m²"),
    /** The lowest DNI sample in the interval. */
    DNI_MIN("W/m²"),
    TEMP_AIR("°C"),
    TEMP_LOGGER("°C"),
    TEMP_GHI_SENSOR("°C"),
    TEMP_DNI_SENSOR("°C"),
    TEMP_DHI_SENSOR("°C"),
    RELATIVE_HUMIDITY("%"),
    PRESSURE("hPa"),
    WIND_SPEED("m/s"),
    WIND_DIRECTION("°"),
    /** Rain that fell in the interval. */
    PRECIPITATION("mm"),
    /** Minutes of sunshine in the interval. */
    SUNSHINE("min"),
    BATTERY_VOLTAGE("V"),
    /** 1 while grid power is present. */
    MAINS(""),
    /** 1 when staff pressed the button to mark a visit. */
    SERVICE_BUTTON("");

    private final String unit;

    Quantity(String unit) {
        this.unit = unit;
    }

    public String unit() {
        return unit;
    }

    public boolean isIrradiance() {
        return this == GHI || this == DNI || this == DHI || this == GRI || this == DNI_MIN;
    }

    public boolean isTemperature() {
        return unit.equals("°C");
    }

    /** Whether the values of two intervals add up, rather than average. */
    public boolean isTotal() {
        return this == PRECIPITATION || this == SUNSHINE;
    }
}
