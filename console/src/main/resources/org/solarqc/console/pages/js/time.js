// Times are epoch seconds. They are shown in a station's zone or in UTC, and never in the browser's.

export const HOUR = 3600;
export const DAY = 86400;

export const now = () => Date.now() / 1000;
export const seconds = (text) => Date.parse(text) / 1000;
export const iso = (time) => new Date(Math.round(time) * 1000).toISOString().replace(".000", "");

function offsetsOf(zone) {
  const fixed = /^(?:Z|UTC?|GMT)?(?:([+-])(\d\d):(\d\d).*)?$/.exec(zone);
  if (fixed) return () => (fixed[1] ? Number(`${fixed[1]}1`) * (fixed[2] * HOUR + fixed[3] * 60) : 0);
  const format = new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" });
  return (time) => offsetsOf(format.formatToParts(time * 1000).at(-1).value)();
}

/** The clock in which to show the times of a station that has this zone. */
export function clockOf(zone = "Z") {
  const offset = offsetsOf(localStorage.getItem("clock") === "utc" ? "Z" : zone);
  const input = (time) => iso(time + offset(time)).slice(0, 16);
  const text = (time) => input(time).replace("T", " ");
  const label = (time) => {
    const shift = offset(time);
    return shift ? `UTC${shift < 0 ? "−" : "+"}${iso(Math.abs(shift)).slice(11, 16)}` : "UTC";
  };
  const parse = (local) => {
    const wall = seconds(`${local}Z`);
    return Number.isNaN(wall) ? NaN : wall - offset(wall - offset(wall));
  };
  const full = (time) => `${text(time)} ${label(time)}`;
  const range = (from, to) => `${text(from)} to ${text(to).replace(text(from).slice(0, 11), "")} ${label(to)}`;
  return { offset, input, text, label, parse, full, range };
}

export function duration(length) {
  if (length < 100 * 60) return `${Math.round(length / 60)} min`;
  if (length < 2 * DAY) return `${Math.round(length / HOUR)} h`;
  return length < 730 * DAY ? `${Math.round(length / DAY)} days` : `${Math.round(length / DAY / 365)} years`;
}

export function ago(time) {
  const age = now() - time;
  if (Math.abs(age) < 90) return "just now";
  return age < 0 ? `${duration(-age)} ahead` : `${duration(age)} ago`;
}
