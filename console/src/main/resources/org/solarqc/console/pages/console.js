const REFRESH_MILLIS = 3000;
const MOST_ALERTS = 200;

/** Cells are set as text, never as markup. */
function row(className, cells) {
  const tr = document.createElement("tr");
  tr.className = className;
  for (const text of cells) {
    tr.insertCell().textContent = text;
  }
  return tr;
}

const minute = (time) => time.slice(0, 16).replace("T", " ");

function irradiance(reading, channel) {
  const value = reading?.values[channel];
  if (value === undefined || value === null) {
    return "–";
  }
  const quality = reading.quality[channel];
  return `${Math.round(value)} W/m²` + (quality === "good" ? "" : ` (${quality})`);
}

function stationRow(station, alerts) {
  const open = alerts.filter((alert) => station.alerts.includes(alert.id));
  return row(open[0]?.severity ?? "", [
    station.name,
    station.last ? minute(station.last.time) : "none yet",
    ...["ghi", "dni", "dhi"].map((channel) => irradiance(station.last, channel)),
    open.map((alert) => alert.cause).join(", ") || "none",
  ]);
}

function alertRow(alert) {
  const firing = alert.state === "firing";
  return row(firing ? alert.severity : "resolved", [
    firing ? alert.severity : "resolved",
    alert.station,
    alert.cause,
    minute(alert.since),
    firing ? `${alert.summary} ${alert.action}` : alert.summary,
  ]);
}

async function refresh() {
  const status = document.getElementById("status");
  try {
    const [stations, alerts] = await Promise.all(
      ["api/stations", "api/alerts"].map(async (path) => (await fetch(path)).json()));
    document.getElementById("stations").replaceChildren(...stations.map((station) => stationRow(station, alerts)));
    document.getElementById("alerts").replaceChildren(...alerts.slice(0, MOST_ALERTS).map(alertRow));
    status.textContent = `${stations.length} stations, ${alerts.filter((alert) => alert.state === "firing").length} open alerts`;
  } catch {
    status.textContent = "solarqc does not answer. Is it still running? Trying again…";
  }
  setTimeout(refresh, REFRESH_MILLIS);
}

refresh();
