package org.solarqc.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** An enum whose constants appear in JSON and configuration in lower case, with hyphens. */
public interface Named {
    String name();

    /** The public spelling, such as {@code tracker-stopped}. */
    default String label() {
        return Labels.of(this);
    }

    static <E extends Enum<E> & Named> Optional<E> find(Class<E> type, String label) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> constant.label().equals(label))
                .findFirst();
    }

    static <E extends Enum<E> & Named> List<String> labels(Class<E> type) {
        return Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.label())
                .toList();
    }
}
