// Plots of the three components against each other (Geuder et al. 2015, section 3).
import { card, h } from "../dom.js";
import { scatter } from "../plots/scatter.js";
import { iso } from "../time.js";

/** The cosine of 85°. With a lower sun the ratios say little. */
const LOWEST_SUN = 0.087;

function daylight(series) {
  const { ghi, dni, dhi } = series.values;
  return series.time.flatMap((time, i) => {
    const [mu, normal] = [series.sky.mu[i], series.sky.normal[i]];
    if (mu < LOWEST_SUN || !(ghi[i] > 0)) return [];
    const letters = ["ghi", "dni", "dhi"].map((channel) => series.quality[channel]?.[i]);
    const quality = ["b", "s"].find((letter) => letters.includes(letter)) ?? "g";
    const [direct, diffuse] = [dni?.[i] ?? NaN, dhi?.[i] ?? NaN];
    return { quality, ghi: ghi[i], kt: ghi[i] / (normal * mu), kn: direct / normal, k: diffuse / ghi[i], sum: direct * mu + diffuse };
  });
}

export function consistencyCards({ station, series, range }) {
  if (!series.values.ghi) return [];
  const points = daylight(series);
  const setting = (check, name) => station.checks[check].settings[name];
  const [kt, kn, k] = [setting("kt-limit", "kt"), setting("kn-limit", "kn"), setting("bsrn-diffuse-ratio", "high_sun")];
  const tolerance = setting("bsrn-closure", "high_sun");
  const month = Number(iso((range.from + range.to) / 2).slice(5, 7));
  const boundaries = station.boundaries?.[month - 1] ?? [];
  const gompertz = boundaries.length ? "Solid: SERI QC's Gompertz boundaries for this month, one for each air mass." : "";
  const most = Math.ceil(points.reduce((high, point) => Math.max(high, point.ghi), 600) / 300) * 300;

  function plot(name, x, y, options, note) {
    const pairs = points.map((point) => [point[x], point[y], point.quality]).filter((pair) => Number.isFinite(pair[1]));
    return pairs.length > 0 && card(name, scatter({ points: pairs, ...options }), h("p.small.muted", note));
  }

  return [
    plot(
      "Kt against Kn", "kt", "kn",
      { x: ["Kt", 1.2], y: ["Kn", 0.9], limits: [[[0, 0], [kn, kn], [kt, kn], [kt, 0]]], curves: boundaries },
      `Dashed: Kn = Kt, Kn = ${kn} and Kt = ${kt}. ${gompertz || "For Gompertz boundaries, make a boundary file with solarqc fit."}`,
    ),
    plot(
      "Kt against K", "kt", "k",
      { x: ["Kt", 1.2], y: ["K = DHI / GHI", 1.2], limits: [[[0, k], [kt, k], [kt, 0]]], curves: boundaries.map((curve) => curve.map(([t, n]) => [t, t ? 1 - n / t : 1])) },
      `Dashed: K = ${k} and Kt = ${kt}. ${gompertz}`,
    ),
    plot(
      "Measured against calculated GHI", "ghi", "sum",
      { x: ["Measured GHI, W/m²", most], y: ["DNI·cos z + DHI, W/m²", most], limits: [-1, 1].map((side) => [[0, 0], [most, most / (1 + side * tolerance)]]) },
      `Dashed: ±${Math.round(100 * tolerance)} %, the limit of closure at high sun.`,
    ),
  ];
}
