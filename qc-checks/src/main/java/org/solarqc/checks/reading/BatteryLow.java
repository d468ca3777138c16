package org.solarqc.checks.reading;

import static org.solarqc.model.Channel.BATTERY_VOLTAGE;

import org.solarqc.checks.api.BatteryBank;
import org.solarqc.checks.api.Check;
import org.solarqc.checks.api.CheckType;
import org.solarqc.checks.api.Findings;
import org.solarqc.checks.api.Setting;
import org.solarqc.checks.api.Tuning;
import org.solarqc.checks.api.Window;
import org.solarqc.model.Channel;

/** A battery this low is nearly empty, or damaged. */
public final class BatteryLow implements Check.OfChannel {
    public static final Setting VOLTS = Setting.positive("volts", 11, "lowest voltage per 12 V");

    public static final CheckType TYPE = CheckType.named("battery-low")
            .source("Geuder et al. 2015, 2.15")
            .rule("The battery, or the UPS of a station on grid power, is below the limit.")
            .departure("Each reading is tested, rather than the day's minimum, so that nobody waits for midnight.")
            .judges(BATTERY_VOLTAGE)
            .settings(VOLTS, BatteryBank.NOMINAL)
            .build(BatteryLow::new);

    private final double volts;
    private final BatteryBank bank;

    private BatteryLow(Tuning tuning) {
        volts = tuning.get(VOLTS);
        bank = new BatteryBank(tuning);
    }

    @Override
    public void judge(Channel channel, double value, Window window, Findings findings) {
        findings.atLeast(channel, value, volts * bank.blocks(value));
    }
}
