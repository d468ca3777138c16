// Manual flags and comments on a picked range.
import { annotate, session } from "../api.js";
import { h } from "../dom.js";
import { ask, channelBoxes, field, remark, select } from "../forms.js";
import { iso } from "../time.js";

const QUALITIES = [["suspect", "Suspect"], ["bad", "Bad"], ["good", "Good, whatever the checks say"]];
const USES = [["", "As follows from the quality"], ["calibration", "Calibration"], ["sum", "Sums only"], ["none", "None"]];

const extent = (range, data) => ({ from: iso(range.from), to: iso(range.to), channels: data.getAll("channels"), text: data.get("text") });

export function flag({ station, series, clock }, range, done) {
  const quality = select("quality", QUALITIES);
  const onchange = ({ target }) => (quality.value = session.reasons[target.selectedIndex].quality);
  const reason = select("reason", session.reasons.map((each) => [each.name, each.title]), { onchange });
  const channels = Object.keys(series.quality);
  onchange({ target: reason });
  ask({
    heading: "Flag this range",
    about: `${clock.range(range.from, range.to)}. Programs downstream get the new quality and use. You can undo it.`,
    fields: [
      h("div.fields", field("Reason", reason), field("Quality", quality), field("Use", select("use", USES))),
      channelBoxes(channels, channels.filter((channel) => ["ghi", "dni", "dhi"].includes(channel))),
      remark("Remark"),
    ],
    action: "Save the flag",
    async submit(data) {
      const verdict = { reason: reason.value, quality: quality.value, use: data.get("use") || null };
      await annotate(station.id, { kind: "flag", ...verdict, ...extent(range, data) });
      done();
      return "Flagged. The revised readings follow in a moment.";
    },
  });
}

export function comment({ station, series, clock }, range, done) {
  ask({
    heading: "Comment on this range",
    about: `${clock.range(range.from, range.to)}. A comment leaves the quality as it is.`,
    fields: [remark("Comment", true), channelBoxes(Object.keys(series.quality))],
    action: "Save the comment",
    async submit(data) {
      await annotate(station.id, { kind: "comment", ...extent(range, data) });
      done();
      return "The comment is saved.";
    },
  });
}
