package org.solarqc.app;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.solarqc.app.check.FileCheck;
import org.solarqc.app.check.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Screen files with no broker, and print a summary.",
        footer =
                "%nExample:%n  solarqc check CR1000_Minute.dat --lat 37.09 --lon -2.36 --elevation 500 \\%n      --zone +01:00 --out flagged.csv")
final class CheckCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private StationOptions station;

    @Mixin
    private FileOptions files;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Writes each reading with its quality and flags, as CSV.")
    private @Nullable Path out;

    @Option(names = "--alerts", paramLabel = "FILE", description = "Writes each change of an alert, as JSON lines.")
    private @Nullable Path alerts;

    @Option(names = "--periods", paramLabel = "FILE", description = "Writes each hour, day and gap, as JSON lines.")
    private @Nullable Path periods;

    @Override
    public void run() {
        var targets = new FileCheck.Targets(out, alerts, periods);
        targets.requireApartFrom(files.files());
        StationOptions.Chosen chosen = station.choose(files);
        Summary summary = new FileCheck(chosen.survey(), chosen.feed(), chosen.member(), targets).run();
        summary.print(spec.commandLine().getOut());
    }
}
