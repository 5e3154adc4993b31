// Elements are made here, and text only ever goes into them as text.

/** @typedef {Record<string, string | number>} Attributes */
/** @typedef {Node | string | false} Child */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children.filter((child) => child !== false));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...Child} children
 */
export function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Attributes} attributes
 * @param {...Child} children
 */
export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * Returns an element of index.html.
 * @template {Element} E
 * @param {string} selector
 * @param {new () => E} kind
 */
export function find(selector, kind) {
  const element = document.querySelector(selector);
  if (!(element instanceof kind)) {
    throw new Error(`the page lacks ${selector}`);
  }
  return element;
}

/**
 * @param {string} id
 * @param {string} title
 * @param {...Child} children
 */
export function card(id, title, ...children) {
  return html("section", { id, class: "card", "aria-labelledby": `${id}-title` }, html("h2", { id: `${id}-title` }, title), ...children);
}

/**
 * @param {string} text
 * @param {() => void} action
 * @param {Attributes} attributes
 */
export function button(text, action, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", action);
  return element;
}

/**
 * Calls draw with an element's width, at first and whenever that changes.
 * @param {HTMLElement} element
 * @param {(width: number) => void} draw
 */
export function onWidth(element, draw) {
  let drawn = 0;
  new ResizeObserver(() => {
    if (element.clientWidth !== drawn && element.isConnected) {
      drawn = element.clientWidth;
      requestAnimationFrame(() => draw(drawn));
    }
  }).observe(element);
}

/**
 * Returns what a drawing shows, as a table that can be unfolded.
 * @param {string} summary
 * @param {string[]} headings
 * @param {Child[][]} rows
 */
export function foldedTable(summary, headings, rows) {
  const head = html("tr", {}, ...headings.map((heading) => html("th", { scope: "col" }, heading)));
  const body = rows.map((row) => html("tr", {}, ...row.map((cell) => html("td", {}, cell))));
  return html("details", {}, html("summary", {}, summary), html("table", {}, head, ...body));
}
