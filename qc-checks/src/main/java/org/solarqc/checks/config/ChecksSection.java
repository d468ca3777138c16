package org.solarqc.checks.config;

import java.util.Optional;
import java.util.stream.Stream;
import org.solarqc.checks.Checks;
import org.solarqc.checks.Rules;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Effect;
import org.solarqc.checks.api.Setting;
import org.solarqc.model.Use;
import org.solarqc.model.config.Entry;
import org.solarqc.model.config.Section;

/** Reads {@code checks}: each key is a check, and holds {@code off}, {@code on} or settings. */
public final class ChecksSection {
    private ChecksSection() {}

    /** The rules, changed as the section says. */
    public static Rules apply(Entry checks, Rules rules) {
        Rules result = rules;
        for (Entry check : checks.section().only(Checks.names()).entries()) {
            result = check.isSection()
                    ? tune(check, result.switched(check.key(), true))
                    : result.switched(check.key(), check.isOn());
        }
        return result;
    }

    private static Rules tune(Entry check, Rules rules) {
        CheckType type = Checks.named(check.key());
        Section section = check.section()
                .only(Stream.concat(type.settings().stream().map(Setting::name), Stream.of("effect", "use"))
                        .toList());
        Rules result = rules;
        for (Setting setting : type.settings()) {
            Optional<Entry> entry = section.find(setting.name());
            if (entry.isPresent()) {
                result = result.withSetting(
                        type.name(), setting.name(), entry.get().number(setting.least(), setting.most()));
            }
        }
        return result.withEffect(
                        type.name(),
                        section.find("effect")
                                .map(entry -> entry.choice(Effect.class))
                                .orElse(rules.effect(type)))
                .withUse(
                        type.name(),
                        section.find("use")
                                .map(entry -> entry.choice(Use.class))
                                .orElse(rules.use(type)));
    }
}
