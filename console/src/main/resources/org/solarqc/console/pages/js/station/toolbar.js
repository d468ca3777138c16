// Moves the station page through time.
import { button, h } from "../dom.js";
import { DAY } from "../time.js";
import { stationLink } from "../words.js";

const LENGTHS = [[1, "Day"], [3, "3 days"], [7, "Week"], [30, "Month"], [365, "Year"]];

export function toolbar({ station, range, clock, zoom }, picker) {
  const length = range.to - range.from;
  const latest = (days) => (location.hash = `${stationLink(station.id)}?days=${days}`);
  const shift = (by) => zoom({ from: range.from + by, to: range.to + by });
  const resize = (days) => (range.following ? latest(days) : zoom({ from: range.to - days * DAY, to: range.to }));
  const named = (sign, name, onclick) => h("button", { title: name, "aria-label": name, onclick }, sign);

  function onchange({ target }) {
    const midnight = clock.parse(`${target.value}T00:00`);
    // A year that is still being typed is not a date yet.
    if (target.value >= "1950") zoom({ from: midnight, to: midnight + DAY });
  }

  return [
    LENGTHS.map(([days, label]) => h("button", { "aria-pressed": String(length === days * DAY), onclick: () => resize(days) }, label)),
    named("−", "Zoom out", () => zoom({ from: range.from - length / 2, to: range.to + length / 2 })),
    named("‹", "Earlier", () => shift(-length)),
    h("input", { type: "date", "aria-label": "Go to a day", value: clock.input(range.to - 1).slice(0, 10), onchange }),
    named("›", "Later", () => shift(length)),
    !range.following && button("Latest", () => latest(Math.max(1, Math.round(length / DAY)))),
    h("span.muted.grow", clock.range(range.from, range.to)),
    button("Pick a range", () => picker.pick(range)),
  ];
}
