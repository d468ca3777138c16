// Points in a plane, with the lines that limit them.
import { h } from "../dom.js";
import { canvasIn, colour, marker, markKey, sized, stroke, write } from "./canvas.js";

const HEIGHT = 290;
const MARGIN = { left: 52, right: 16, top: 8, bottom: 38 };

/** A point is [x, y, quality's letter]; an axis is [title, greatest value]; limits and curves are lists of [x, y]. */
export function scatter({ points, x: [xTitle, xMost], y: [yTitle, yMost], limits, curves = [] }) {
  function draw(element, width) {
    const context = canvasIn(element, width, HEIGHT);
    const [across, up] = [width - MARGIN.left - MARGIN.right, HEIGHT - MARGIN.top - MARGIN.bottom];
    // Points beyond an axis stay on its edge, since they are the ones that matter.
    const within = (share) => Math.max(0, Math.min(1, share));
    const at = ([x, y]) => [MARGIN.left + within(x / xMost) * across, MARGIN.top + (1 - within(y / yMost)) * up];
    const ticks = (most) => [0, 1, 2, 3].map((i) => Number(((i * most) / 3).toFixed(2)));
    for (const x of ticks(xMost)) {
      stroke(context, [[x, 0], [x, yMost]].map(at), colour("line"));
      write(context, x, at([x, 0])[0], HEIGHT - 27);
    }
    for (const y of ticks(yMost)) {
      stroke(context, [[0, y], [xMost, y]].map(at), colour("line"));
      write(context, y, MARGIN.left - 6, at([0, y])[1], "right");
    }
    write(context, xTitle, MARGIN.left + across / 2, HEIGHT - 9);
    context.save();
    context.rotate(-Math.PI / 2);
    write(context, yTitle, -MARGIN.top - up / 2, 8);
    context.restore();

    Object.assign(context, { fillStyle: colour("first"), globalAlpha: 0.5 });
    points.filter((point) => point[2] === "g").map(at).forEach(([x, y]) => context.fillRect(x - 1.2, y - 1.2, 2.4, 2.4));
    context.globalAlpha = 0.75;
    const mark = marker(context);
    const cells = new Map(points.map((point) => [`${point[2]} ${at(point).map((pixel) => Math.round(pixel / 6))}`, point]));
    cells.forEach((point) => mark(point[2], ...at(point)));
    context.globalAlpha = 1;
    const inside = ([x, y]) => (y > yMost ? [(x * yMost) / y, yMost] : [x, y]);
    limits.forEach((line) => stroke(context, line.map(inside).map(at), colour("ink"), [5, 4]));
    curves.forEach((line) => stroke(context, line.map(at), colour("third"), [], 1.3));
  }
  return h("div", h("div.key", h("span", "▪ good"), markKey()), sized(HEIGHT, `${yTitle} against ${xTitle}`, draw));
}
