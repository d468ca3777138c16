package org.solarqc.ingest.serial.modbus;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.solarqc.ingest.serial.Sampling;
import org.solarqc.model.InputException;
import org.solarqc.model.config.Section;
import org.solarqc.model.feed.SourceContext;

/** Shows what a source's registers hold, for setting it up. */
public final class ModbusProbe {
    private ModbusProbe() {}

    /**
     * Reads each configured register once, and returns lines for people: one for each device, then one for each of its
     * registers, with the value or the problem. A 32-bit value is shown in every word order. Writes no file.
     *
     * @throws InputException if the section is wrong, or the port or host cannot be reached
     */
    public static List<String> read(Section section, SourceContext context) throws InterruptedException {
        Bus bus = Bus.read(section, context, new Claims());
        var lines = new ArrayList<String>();
        try (Client client = bus.client()) {
            for (Device device : bus.devices()) {
                lines.add(heading(device));
                Visit visit = device.visit(client);
                for (Point point : device.points()) {
                    String found = visit.words(point)
                            .map(words -> values(point, words))
                            .or(() -> visit.problem(point))
                            .orElseThrow();
                    lines.add("  " + point.channel() + ": " + found);
                }
            }
        } catch (IOException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
        return lines;
    }

    private static String heading(Device device) {
        Preset preset = device.preset();
        return "unit " + device.unitId() + ", station " + device.station()
                + (preset == null ? "" : " (preset " + preset.label() + ": " + preset.sourcing() + ")");
    }

    private static String values(Point point, Map<Integer, Integer> words) {
        Register register = point.register();
        double value = point.value(words, register.order());
        String unit = point.channel().quantity().unit() + (point.sampling() == Sampling.RATE ? "/h" : "");
        String raw = IntStream.range(register.address(), register.block().end())
                .mapToObj(address -> String.format("%04X", words.get(address)))
                .collect(Collectors.joining(" "));
        String line = (text(value) + (Double.isNaN(value) ? "" : " " + unit)).strip() + " from " + register.block()
                + " = " + raw;
        if (register.type().words() == 1) {
            return line;
        }
        return Arrays.stream(WordOrder.values())
                .filter(order -> order != register.order())
                .map(order -> order.label() + " " + text(point.value(words, order)))
                .collect(Collectors.joining(
                        ", ", line + " as " + register.order().label() + " (", ")"));
    }

    private static String text(double value) {
        if (Double.isNaN(value)) {
            return "missing";
        }
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e10);
        return plain
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : String.format(Locale.ROOT, "%.3g", value);
    }
}
