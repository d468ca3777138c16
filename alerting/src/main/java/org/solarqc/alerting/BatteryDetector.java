package org.solarqc.alerting;

import static org.solarqc.model.Channel.BATTERY_VOLTAGE;

import java.util.List;
import java.util.Map;
import org.solarqc.checks.Rules;
import org.solarqc.checks.api.BatteryBank;
import org.solarqc.checks.api.Observation;
import org.solarqc.checks.engine.Screened;
import org.solarqc.checks.memory.BatteryCharging;
import org.solarqc.checks.reading.BatteryLow;
import org.solarqc.model.Cause;
import org.solarqc.model.Flag;
import org.solarqc.model.Severity;

/** A battery that is nearly empty, or that the panel no longer charges. */
final class BatteryDetector implements Detector {
    private static final double LOW_MINUTES = 10;
    private static final double RECOVERY_MINUTES = 360;
    private static final double DRAINING_MINUTES = 120;
    private static final double HEALTHY_VOLTS = 12.5;

    private final double stepMinutes;
    private final BatteryBank bank;
    private final Evidence low;
    private final Evidence draining;
    private final DiagnosisState state;

    BatteryDetector(Rules rules, DiagnosisState state) {
        this.stepMinutes = (double) rules.station().step().toMinutes();
        this.bank = new BatteryBank(rules.tuning(BatteryLow.TYPE));
        this.low = state.evidence("battery low");
        this.draining = state.evidence("battery draining");
        this.state = state;
    }

    @Override
    public String name() {
        return "battery";
    }

    @Override
    public boolean wants(Observation reading) {
        return reading.has(BATTERY_VOLTAGE);
    }

    @Override
    public void observe(Screened reading, Casebook cases) {
        double volts = reading.observation().get(BATTERY_VOLTAGE);
        state.batteryVolts = volts;
        Flag empty = reading.flag(BatteryLow.TYPE, BATTERY_VOLTAGE);
        if (empty == null) {
            // A failing battery recovers a little each day, so it takes hours of good readings to end the alert.
            double weight = cases.isOpen(Cause.BATTERY_LOW) ? LOW_MINUTES / RECOVERY_MINUTES : 1;
            if (low.refute(weight * stepMinutes)) {
                cases.resolve(Cause.BATTERY_LOW, null, Words.format("The battery has recovered to %.1f V.", volts));
            }
        } else if (low.support(reading.time(), stepMinutes, LOW_MINUTES)) {
            cases.raise(new Concern(
                    Cause.BATTERY_LOW,
                    Severity.CRITICAL,
                    List.of(BATTERY_VOLTAGE),
                    low.since(),
                    Words.format(
                            "The battery is down to %.2f V, below %.1f V; the logger may stop at any time.",
                            volts, empty.limit()),
                    "Bring a charged battery, and check the charger, the panel and their fuses.",
                    Map.of("volts", volts, "limit", empty.limit())));
        }
        observeCharging(reading, volts, cases);
    }

    /** A full battery on float charge hardly swings either, so the flags count only below a full battery's voltage. */
    private void observeCharging(Screened reading, double volts, Casebook cases) {
        if (volts >= HEALTHY_VOLTS * bank.blocks(volts)) {
            if (draining.refute(stepMinutes)) {
                cases.resolve(
                        Cause.BATTERY_NOT_CHARGING,
                        null,
                        Words.format("The battery is charged again, to %.1f V.", volts));
            }
        } else if (reading.isFlagged(BatteryCharging.TYPE, BATTERY_VOLTAGE)
                && draining.support(reading.time(), stepMinutes, DRAINING_MINUTES)) {
            cases.raise(new Concern(
                    Cause.BATTERY_NOT_CHARGING,
                    Severity.WARNING,
                    List.of(BATTERY_VOLTAGE),
                    draining.since(),
                    Words.format(
                            "The battery is not charging: it is at %.1f V and falls although the sun shines.", volts),
                    "Clean and check the solar panel, then its cable, fuse and charge controller.",
                    Map.of("volts", volts)));
        }
    }
}
