// Builds elements. Strings only ever become text nodes, so nothing that a user wrote can be markup.

/** h("a.button", {href, onclick}, "text", child), where the attributes may be left out. */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, rest);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

const shown = new WeakMap();

/** Draws a region again only if its data has changed, so that focus and open details survive a refresh. */
export function redraw(region, data, draw) {
  const key = JSON.stringify(data);
  if (shown.get(region) !== key) fill(region, draw());
  shown.set(region, key);
}

export const card = (title, ...children) => h("section.card", h("h2", title), children);
export const empty = (...text) => h("p.empty", text);
export const button = (label, onclick, classes = "") => h(`button.${classes}`, { type: "button", onclick }, label);

/** A column is a title, or [title, class]. On a phone, rows wrap and number cells carry their title. */
export function table(columns, rows) {
  const heads = columns.map((column) => [column, ""].flat());
  const cell = (content, i) => h(`td.${heads[i][1]}`, { "data-label": heads[i][0] }, content);
  return h(
    "table",
    h("thead", h("tr", heads.map(([title, kind]) => h(`th.${kind}`, { scope: "col" }, title)))),
    h("tbody", rows.map((row) => h("tr", row.map(cell)))),
  );
}

let toastTimer;

export function toast(text) {
  const element = fill(document.getElementById("toast"), text);
  element.hidden = false;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (element.hidden = true), 4000);
}
