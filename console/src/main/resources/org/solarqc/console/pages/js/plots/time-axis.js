// An axis of time in a station's clock, which uPlot's own cannot give for a bare offset.
import { DAY, HOUR, iso } from "../time.js";

const MONTH = 30 * DAY;
const MINUTES = [1, 2, 5, 10, 15, 30].map((n) => n * 60);
const STEPS = [...MINUTES, ...[1, 2, 3, 6, 12].map((n) => n * HOUR), ...[1, 2, 4, 7, 14, 30, 60, 90, 180, 360].map((n) => n * DAY)];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

const monthOf = (text) => MONTHS[text.slice(5, 7) - 1];
export const dayLabel = (text) => `${Number(text.slice(8, 10))} ${monthOf(text)}`;

export function timeAxis(clock) {
  function splits(plot, axis, from, to, step) {
    const unit = step < MONTH ? step : DAY;
    const ticks = [];
    for (let wall = Math.ceil((from + clock.offset(from)) / unit) * unit; wall <= to + clock.offset(to); wall += unit) {
      const date = new Date(wall * 1000);
      const due = step < MONTH || (date.getUTCDate() === 1 && date.getUTCMonth() % (step / MONTH) === 0);
      if (due) ticks.push(clock.parse(iso(wall).slice(0, 16)));
    }
    return ticks;
  }

  const values = (plot, ticks, axis, space, step) =>
    ticks.map(clock.text).map((text) => {
      if (step >= MONTH) return `${monthOf(text)} ${text.slice(0, 4)}`;
      return step >= DAY || text.endsWith("00:00") ? dayLabel(text) : text.slice(11);
    });

  return { incrs: STEPS, space: 62, size: 30, splits, values };
}
