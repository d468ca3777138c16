package org.solarqc.checks.reading;

import java.util.List;
import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.Window;
import org.solarqc.model.Annotation;
import org.solarqc.model.Channel;

/** What people have said about a time. The two checks only list it; {@code Grading} applies a manual flag's verdict. */
public final class Annotated implements Check.OfReading {
    public static final CheckType COMMENT = CheckType.named("comment")
            .source("Geuder et al. 2015, 2.16")
            .rule("A person has commented on this time, or corrected it. The value is the number of such annotations.")
            .judgesAll()
            .build(tuning -> new Annotated(false));

    public static final CheckType MANUAL = CheckType.named("manual")
            .source("Geuder et al. 2015, 5")
            .rule(
                    "A person has flagged this time. The quality and use that they chose override those of all other flags.")
            .judgesAll()
            .build(tuning -> new Annotated(true));

    private final boolean manual;

    private Annotated(boolean manual) {
        this.manual = manual;
    }

    @Override
    public void judge(Window window, Findings findings) {
        List<Annotation> annotations = window.annotations();
        if (annotations.isEmpty()) {
            return;
        }
        for (Channel channel : window.now().values().channels()) {
            long count = annotations.stream()
                    .filter(annotation -> annotation.subject() instanceof Annotation.OnReadings on
                            && on.extent().includes(channel))
                    .filter(annotation -> annotation.subject() instanceof Annotation.ManualFlag == manual)
                    .count();
            if (count > 0) {
                findings.flag(channel, (double) count, 0);
            }
        }
    }
}
