import { card, foldedTable, html, onWidth, svg } from "./dom.js";
import { plural } from "./numbers.js";

/** @import { Run, State } from "../types.js" */

// Each series has its own marker and dashes, so that none needs its colour.
const markers = ["M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", "M-3.5-3.5h7v7h-7z", "M0-4.5l4.5 8h-9z", "M0-5l5 5-5 5-5-5z", "M0 4.5l4.5-8h-9z", "M-4-4l8 8M-4 4l8-8", "M0-5v10M-5 0h10"];
const dashes = ["none", "7 3", "none", "2 3", "9 3 2 3", "4 4", "1 4"];
const margin = { left: 44, right: 14, top: 26, bottom: 40 };

/** @param {Run} run */
const isDrawn = (run) => run.curve.length > 1;

/**
 * @param {number} index
 * @param {[number, number][]} points
 * @param {boolean} chosen
 * @param {[number, number][]} marked
 */
function series(index, points, chosen, marked = points) {
  return svg("g", { class: `series series-${index}${chosen ? " chosen" : ""}` },
    svg("polyline", { points: points.join(" "), "stroke-dasharray": dashes[index] ?? "none" }),
    ...marked.map(([x, y]) => svg("path", { d: markers[index] ?? "", transform: `translate(${x} ${y})` })));
}

/**
 * Returns about count round values from 0 to at least top.
 * @param {number} top
 * @param {number} count
 */
function ticks(top, count) {
  const unit = 10 ** Math.floor(Math.log10(Math.max(1, top / count)));
  const gap = unit * ([1, 2, 5].find((times) => top / (times * unit) <= count) ?? 10);
  return Array.from({ length: Math.ceil(top / gap) + 1 }, (_, i) => i * gap);
}

/**
 * Returns the digits' ticks, and a function from digits to their share of the height.
 * @param {number} top
 * @param {boolean} logarithmic
 */
function digitsAxis(top, logarithmic) {
  if (!logarithmic) {
    const values = ticks(top, 7);
    return { values, share: (/** @type {number} */ digits) => digits / (values.at(-1) ?? 1) };
  }
  const octaves = Math.ceil(Math.log2(top));
  const values = Array.from({ length: octaves + 1 }, (_, i) => 2 ** i);
  return { values, share: (/** @type {number} */ digits) => Math.log2(Math.max(1, digits)) / octaves };
}

/**
 * The slowest method would squeeze the others into the first few steps, so it may run off the edge.
 * @param {Run[]} runs
 */
function stepsShown(runs) {
  const lengths = runs.map((run) => run.curve.length - 1).sort((a, b) => b - a);
  const [longest = 1, second = longest] = lengths;
  return Math.max(1, Math.min(longest, Math.max(10, second + 2)));
}

/**
 * @param {Run[]} all
 * @param {string} chosen
 * @param {boolean} logarithmic
 * @param {number} width
 */
function drawing(all, chosen, logarithmic, width) {
  const runs = all.filter(isDrawn);
  const height = 300;
  const steps = stepsShown(runs);
  const axis = digitsAxis(Math.max(2, ...runs.flatMap((run) => run.curve)), logarithmic);
  const x = (/** @type {number} */ step) => margin.left + (step / steps) * (width - margin.left - margin.right);
  const y = (/** @type {number} */ digits) => height - margin.bottom - axis.share(digits) * (height - margin.top - margin.bottom);
  return svg("svg", { width, height, role: "img", "aria-label": "Correct digits against steps; the table below has the values" },
    svg("text", { x: 0, y: 12 }, "correct decimal digits"),
    svg("text", { x: x(steps / 2), y: height - 4, "text-anchor": "middle" }, "step"),
    ...axis.values.flatMap((digits) => [
      svg("line", { class: "grid", x1: x(0), x2: x(steps), y1: y(digits), y2: y(digits) }),
      svg("text", { x: x(0) - 10, y: y(digits) + 4, "text-anchor": "end" }, String(digits))]),
    ...ticks(steps, Math.floor(width / 40)).filter((step) => step <= steps)
      .map((step) => svg("text", { x: x(step), y: height - margin.bottom + 19, "text-anchor": "middle" }, String(step))),
    ...runs.map((run) => series(all.indexOf(run), run.curve.slice(0, steps + 1).map((digits, step) => [x(step), y(digits)]), run.method === chosen)));
}

/**
 * @param {Run[]} all
 * @param {string} scale
 * @param {(change: Partial<State>) => void} remember
 */
export function plotView(all, scale, remember) {
  const runs = all.filter(isDrawn);
  const area = html("div", { class: "scroll" });
  const logarithmic = html("input", { type: "checkbox" });
  logarithmic.checked = scale === "log";
  let chosen = "";
  let width = 0;
  const draw = () => {
    if (width > 0) {
      area.replaceChildren(drawing(all, chosen, logarithmic.checked, width));
    }
  };
  onWidth(area, (now) => {
    width = now;
    draw();
  });
  logarithmic.addEventListener("change", () => {
    draw();
    remember({ scale: logarithmic.checked ? "log" : "" });
  });
  const legend = runs.map((run) => html("li", {},
    svg("svg", { width: 40, height: 14, "aria-hidden": "true" }, series(all.indexOf(run), [[0, 7], [40, 7]], false, [[20, 7]])),
    html("span", {}, html("strong", {}, run.method), `: ${run.order === run.method ? "" : `${run.order}, `}${plural(run.curve.length - 1, "step")}`)));
  const absent = all.filter((run) => !runs.includes(run)).map((run) => run.method);
  const view = card("plot", "Convergence", area, html("ul", { class: "legend" }, ...legend),
    html("label", { class: "inline" }, logarithmic, "Logarithmic scale, where doubling is a straight line"),
    absent.length > 0 && html("p", { class: "hint" }, `Not drawn, since they have no iteration that reaches this root: ${absent.join(", ")}.`),
    foldedTable("The values", ["Method", "Correct digits, from step 0"], runs.map((run) => [run.method, run.curve.join(", ")])));
  return {
    cards: runs.length > 0 ? [view] : [],
    /** @param {string} method */
    choose(method) {
      chosen = method;
      draw();
    },
  };
}
