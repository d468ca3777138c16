package org.solarqc.checks.scheme.seriqc;

import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.solarqc.checks.scheme.MonthlyTemperatures;
import org.solarqc.model.Site;

/**
 * What a {@code .qc0} file says.
 *
 * @param site at sea level if the file gives no elevation
 * @param zone the standard time that decides a reading's month
 * @param temperatures for Ameen's scheme; only files written by solarqc have them
 */
public record BoundaryFile(
        String identifier, Site site, ZoneOffset zone, Boundaries boundaries, MonthlyTemperatures temperatures) {

    /**
     * Reads the text of a file.
     *
     * @param name what errors call the file
     * @throws InputException with the line, if the text is not a boundary file
     */
    public static BoundaryFile parse(String name, String text) {
        return new Qc0Reader(name).read(text);
    }

    /** The file in QCFit's layout. What QCFit does not know comes last, in the block that SERI QC ignores. */
    public String text() {
        var text = new StringBuilder(String.format(
                Locale.ROOT,
                "  Site Identifier: %s\n --- Latitude: %9.4f\n -- Longitude: %9.4f\n -- Time Zone: %9.4f\n\n",
                identifier.replaceAll("\\p{Cntrl}", " "),
                site.latitude(),
                site.longitude(),
                zone.getTotalSeconds() / 3600.0));
        text.append("     ---Max Code---  ---Low Airmass----  --Medium Airmass--  ---High Airmass---\n")
                .append("     KN ----KT-----" + "  Left ----Right----".repeat(3) + "\n")
                .append("         1  5 15 60" + "  S  P S  1  5 15 60".repeat(3) + "\n\n");
        Stream.of(Month.values()).forEach(month -> text.append(line(month)).append('\n'));
        text.append("\nDEFAULT CONFIGURATION\n Integration (minutes):  1\n Data Folder: \n Plane: 0 Kt-Kn\n")
                .append(" 3-Component Filter: -1.000000\n")
                .append(String.format(Locale.ROOT, " Elevation: %.1f\n", site.elevation()));
        if (!temperatures.isEmpty()) {
            text.append(" Mean Temperatures: ").append(temperatures).append('\n');
        }
        return text.toString();
    }

    private String line(Month month) {
        var line = new StringJoiner("; ", month.name().substring(0, 3) + ": ", "");
        line.add(twoDigits(boundaries.at(month, AirMass.LOW, Resolution.ONE).kn()) + "-"
                + byResolution(month, AirMass.LOW, Limits::kt));
        for (AirMass mass : AirMass.values()) {
            Limits limits = boundaries.at(month, mass, Resolution.ONE);
            line.add(limits.leftShape() + "-" + twoDigits(limits.leftPosition()) + " " + limits.rightShape() + "-"
                    + byResolution(month, mass, Limits::rightPosition));
        }
        return line.toString();
    }

    private String byResolution(Month month, AirMass mass, Function<Limits, Integer> number) {
        return Stream.of(Resolution.values())
                .map(resolution -> twoDigits(number.apply(boundaries.at(month, mass, resolution))))
                .collect(Collectors.joining("/"));
    }

    private static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }
}
