package org.solarqc.checks.engine;

import java.util.List;
import org.solarqc.checks.Checks;
import org.solarqc.checks.Rules;
import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.api.Span;
import org.solarqc.checks.api.Stretch;
import org.solarqc.checks.api.Tuning;
import org.solarqc.checks.api.Window;
import org.solarqc.model.Channel;

/** A check that is switched on for a station. */
record ActiveCheck(CheckType type, Check check, Span span) {
    static List<ActiveCheck> of(Rules rules) {
        return Checks.all().stream()
                .filter(rules::isOn)
                .map(type -> of(type, rules.tuning(type)))
                .toList();
    }

    static ActiveCheck of(CheckType type, Tuning tuning) {
        Check check = type.factory().apply(tuning);
        return new ActiveCheck(type, check, check.span());
    }

    void judge(Window window, Findings findings) {
        Observation now = window.now();
        for (int i = 0; i < type.needs().size(); i++) {
            if (!now.has(type.needs().get(i))) {
                return;
            }
        }
        if (check instanceof Check.OfReading whole) {
            whole.judge(window, findings);
        } else if (check instanceof Check.OfChannel each) {
            List<Channel> channels = now.values().channels();
            for (int i = 0; i < channels.size(); i++) {
                Channel channel = channels.get(i);
                if (type.judges().contains(channel.quantity()) && now.has(channel)) {
                    each.judge(channel, now.get(channel), window, findings);
                }
            }
        }
    }

    void judge(Stretch period, Findings findings) {
        if (check instanceof Check.OfPeriod whole) {
            whole.judge(period, findings);
        }
    }
}
