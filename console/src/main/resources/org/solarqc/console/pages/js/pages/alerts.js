// The open alerts, the silences, and the history.
import { alertCard } from "../alert-card.js";
import { get } from "../api.js";
import { button, card, empty, h, redraw, table } from "../dom.js";
import { undoButton } from "../forms.js";
import { clockOf, seconds } from "../time.js";
import { title } from "../words.js";

const PAGE_SIZE = 30;

const silenceRow = (silence) => [
  silence.station,
  silence.cause ? title(silence.cause) : "All alerts",
  clockOf().range(seconds(silence.from), seconds(silence.to)),
  h("span.said", [silence.author, silence.text].filter(Boolean).join(": ")),
  undoButton(silence, "End the silence"),
];

export function alertsPage(_, query) {
  const station = query.get("station");
  const most = { firing: PAGE_SIZE, resolved: PAGE_SIZE };
  const [open, silenced, history] = [h("div.stack"), h("div.stack"), h("div.stack")];

  function list(region, alerts, state, none) {
    redraw(region, [alerts, most[state]], () => [
      alerts.length ? alerts.slice(0, most[state]).map(alertCard) : h("div.card", empty(none)),
      alerts.length > most[state] && button("Show more", () => load((most[state] += PAGE_SIZE))),
    ]);
  }

  async function load() {
    const [firing, resolved, silences] = await Promise.all([
      get("alerts", { state: "firing", station }),
      get("alerts", { state: "resolved", station, limit: most.resolved + 1 }),
      get("silences"),
    ]);
    const handled = (alert) => Number(Boolean(alert.acknowledged || alert.silenced || alert.severity === "info"));
    firing.sort((a, b) => handled(a) - handled(b));
    list(open, firing, "firing", "No alert is open. New ones appear here by themselves.");
    list(history, resolved, "resolved", "Alerts that have ended are kept here.");
    const columns = ["Station", "Silences", "When", ["By", "wide"], ""];
    redraw(silenced, silences, () => silences.length > 0 && card("Silences", table(columns, silences.map(silenceRow))));
  }

  const heading = h("div.row", h("h1", station ? `Alerts of ${station}` : "Alerts"), station && h("a", { href: "#/alerts" }, "Show all stations"));
  return {
    title: "Alerts",
    nodes: [heading, open, silenced, h("h2", "History"), history],
    refresh: async (change) => change.news && load(),
  };
}
