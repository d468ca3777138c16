package org.solarqc.model.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.solarqc.model.Channel;
import org.solarqc.model.Values;

class AverageTest {
    @ParameterizedTest
    @CsvSource({
        "ghi, 100, 200, 150",
        "ghi, 100, NaN, 100",
        "ghi, NaN, NaN, NaN",
        "dni_min, 700, 300, 300",
        "precipitation, 0.1, 0.2, 0.3",
        "wind_direction, 350, 20, 5",
        "service_button, 1, 0, 1",
        "mains, 1, 0, 0"
    })
    void foldsEachQuantityInItsOwnWay(String name, double first, double second, double expected) {
        Channel channel = Channel.named(name).orElseThrow();
        var average = new Average();
        average.add(channel, first);
        average.add(channel, second);

        assertThat(average.values()).isEqualTo(Values.of(List.of(channel), expected));
    }
}
