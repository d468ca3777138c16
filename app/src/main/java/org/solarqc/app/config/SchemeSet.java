package org.solarqc.app.config;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.solarqc.checks.Rules;
import org.solarqc.checks.Schemes;
import org.solarqc.checks.api.Scheme;

/** One station's schemes while they are being chosen. Their order is fixed, so the order of choosing does not matter. */
public final class SchemeSet {
    private final Rules rules;
    private final Map<String, Scheme> schemes = new TreeMap<>(Comparator.comparingInt(Schemes.names()::indexOf));

    public SchemeSet(Rules rules) {
        this.rules = rules;
        rules.schemes().forEach(scheme -> schemes.put(scheme.name(), scheme));
    }

    /** A scheme that is on already keeps its settings. */
    public Scheme switchOn(String name) {
        Scheme standard = Schemes.named(name, rules.station());
        return schemes.computeIfAbsent(name, unused -> standard);
    }

    void switchOff(String name) {
        schemes.remove(name);
    }

    public void put(Scheme scheme) {
        schemes.put(scheme.name(), scheme);
    }

    public <T extends Scheme> Optional<T> find(Class<T> type) {
        return schemes.values().stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }

    public Rules rules() {
        return rules.withSchemes(List.copyOf(schemes.values()));
    }
}
