// What all plots share: their size, colours and marks.
import { h } from "../dom.js";

export const FONT = "12px system-ui, sans-serif";

export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/** Draws when it has a width, and again when that changes. */
class SizedPlot extends HTMLElement {
  #observer = new ResizeObserver(() => this.clientWidth !== this.#width && this.paint());
  #width = 0;
  #drawn;

  paint() {
    this.#clear();
    this.#width = this.clientWidth;
    if (this.#width > 0) this.draw(this, this.#width, this.#drawn.signal);
  }

  #clear() {
    this.#drawn?.abort();
    this.#drawn = new AbortController();
    this.#width = 0;
    this.replaceChildren();
  }

  connectedCallback() {
    this.#observer.observe(this);
  }

  disconnectedCallback() {
    this.#observer.disconnect();
    this.#clear();
  }
}
customElements.define("sized-plot", SizedPlot);

/** `draw(element, width, signal)` fills the element; the signal aborts when the drawing is thrown away. */
export function sized(height, label, draw) {
  const element = Object.assign(h("sized-plot", { role: "img", "aria-label": label }), { draw });
  element.style.height = `${height}px`;
  return element;
}

/** A sharp canvas in the element, drawn on in CSS pixels. */
export function canvasIn(element, width, height) {
  const canvas = h("canvas", { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  element.append(canvas);
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = FONT;
  return context;
}

export function stroke(context, points, style, dash = [], width = 1) {
  context.beginPath();
  points.forEach(([x, y]) => context.lineTo(x, y));
  Object.assign(context, { strokeStyle: style, lineWidth: width });
  context.setLineDash(dash);
  context.stroke();
}

export function write(context, text, x, y, textAlign = "center") {
  Object.assign(context, { fillStyle: colour("muted"), font: FONT, textAlign, textBaseline: "middle" });
  context.fillText(text, x, y);
}

/** Returns what marks a quality's letter at a point: a triangle for suspect, and a cross for bad. */
export function marker(context) {
  const [warn, bad] = [colour("warn"), colour("bad")];
  return (letter, x, y) => {
    if (letter === "s") {
      stroke(context, [[x, y - 4], [x + 3.5, y + 3], [x - 3.5, y + 3], [x, y - 4]], warn, [], 1.2);
    } else if (letter === "b") {
      stroke(context, [[x - 3, y - 3], [x + 3, y + 3]], bad, [], 1.6);
      stroke(context, [[x - 3, y + 3], [x + 3, y - 3]], bad, [], 1.6);
    }
  };
}

export const markKey = () => [h("span.suspect", "△ suspect"), h("span.bad", "✕ bad")];
