// The range that is picked in the plots, and the bar that says what can be done with it.
import { button, fill, h } from "../dom.js";
import { duration } from "../time.js";
import { comment, flag } from "./annotate.js";
import { correct } from "./correct.js";

export function rangePicker(view) {
  const input = (name) => h("input", { type: "datetime-local", name, "aria-label": name, onchange: typed });
  const [from, to, label] = [input("from"), input("to"), h("span.muted")];
  const picker = { range: undefined, dragging: false, pick, bar: undefined };

  function show(range) {
    picker.range = range;
    picker.bar.hidden = !range;
    if (range) fill(label, `${duration(range.to - range.from)} picked, in ${view.clock.label(range.to)}`);
    dispatchEvent(new Event("picked"));
  }

  function pick(range) {
    const minute = (time) => Math.round(time / 60) * 60;
    show(range && { from: minute(range.from), to: minute(range.to) });
    if (range) [from.value, to.value] = [picker.range.from, picker.range.to].map(view.clock.input);
  }

  function typed() {
    const [first, last] = [from.value, to.value].map(view.clock.parse).sort((a, b) => a - b);
    if (first <= last) show({ from: first, to: last });
  }

  const act = (name, action) => button(name, () => action(view, picker.range, () => pick(undefined)), "writes");
  picker.bar = h(
    "div.row.picker",
    { hidden: true, role: "group", "aria-label": "Picked range" },
    label,
    from,
    to,
    button("Zoom in", () => view.zoom({ from: picker.range.from - 60, to: picker.range.to + 60 }), "primary"),
    act("Flag", flag),
    act("Comment", comment),
    act("Correct", correct),
    h("button", { "aria-label": "Clear the range", onclick: () => pick(undefined) }, "✕"),
  );
  return picker;
}
