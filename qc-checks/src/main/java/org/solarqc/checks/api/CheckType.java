package org.solarqc.checks.api;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.solarqc.model.Channel;
import org.solarqc.model.Quantity;

/**
 * A check's declaration. The engine, the configuration, {@code solarqc checks} and the manual all work from it.
 *
 * @param rule when the flag is raised, with its domain
 * @param departure where and why this differs from the printed source; may be empty
 * @param needs channels without which the check is not run
 * @param judges what the check can flag
 * @param comparative whether it compares sensors, and so cannot itself tell which one is wrong
 */
public record CheckType(
        String name,
        String source,
        String rule,
        String departure,
        List<Channel> needs,
        Set<Quantity> judges,
        List<Setting> settings,
        Effect effect,
        boolean comparative,
        Function<Tuning, Check> factory) {

    public static Builder named(String name) {
        return new Builder(name);
    }

    /** Names each part of a declaration. */
    public static final class Builder {
        private final String name;
        private final Set<Quantity> judges = EnumSet.noneOf(Quantity.class);
        private String source = "solarqc";
        private String rule = "";
        private String departure = "";
        private List<Channel> needs = List.of();
        private List<Setting> settings = List.of();
        private Effect effect = Effect.ADVISORY;
        private boolean comparative;

        private Builder(String name) {
            this.name = name;
        }

        public Builder source(String source) {
            this.source = source;
            return this;
        }

        public Builder rule(String rule) {
            this.rule = unwrapped(rule);
            return this;
        }

        public Builder departure(String departure) {
            this.departure = unwrapped(departure);
            return this;
        }

        public Builder needs(Channel... channels) {
            this.needs = List.of(channels);
            return this;
        }

        /** Stands for every sensor of these channels' quantities. */
        public Builder judges(Channel... channels) {
            for (Channel channel : channels) {
                judges.add(channel.quantity());
            }
            return this;
        }

        public Builder judgesTemperatures() {
            for (Quantity quantity : Quantity.values()) {
                if (quantity.isTemperature()) {
                    judges.add(quantity);
                }
            }
            return this;
        }

        public Builder judgesAll() {
            judges.addAll(EnumSet.allOf(Quantity.class));
            return this;
        }

        public Builder settings(Setting... settings) {
            this.settings = List.of(settings);
            return this;
        }

        public Builder effect(Effect effect) {
            this.effect = effect;
            return this;
        }

        public Builder comparative() {
            this.comparative = true;
            return this;
        }

        public CheckType build(Function<Tuning, Check> factory) {
            return new CheckType(
                    name,
                    source,
                    rule,
                    departure,
                    needs,
                    Collections.unmodifiableSet(judges),
                    settings,
                    effect,
                    comparative,
                    factory);
        }

        private static String unwrapped(String text) {
            return text.strip().replace('\n', ' ');
        }
    }
}
