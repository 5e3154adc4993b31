import { card, html } from "./dom.js";
import { number, plural, shorten } from "./numbers.js";
import { plotView } from "./plot.js";
import { stepper } from "./stepper.js";

/** @import { Frame, Run, State } from "../types.js" */

/** @param {Frame} frame */
function approximation({ parts, base = "", correct }) {
  if (!parts) {
    return [];
  }
  const [before, right, after] = parts.map((part) => shorten(part, 200));
  const digits = html("p", { class: "number digits" }, before ?? "", Boolean(right) && html("mark", {}, right ?? ""), after ?? "");
  const marked = right ? "The underlined digits are right." : "No digit is known to be right.";
  const worth = base !== "decimal" && correct >= 1 ? ` They are worth ${plural(Math.floor(correct), "decimal digit")}.` : "";
  return [digits, html("p", { class: "hint" }, `In ${base}. ${marked}${worth}`)];
}

/** @param {Frame} frame */
function frameParts(frame) {
  const cells = (frame.cells ?? []).flatMap(({ name, value, meaning }) =>
    [html("dt", {}, name), html("dd", {}, number(value, 32), html("div", { class: "hint" }, meaning))]);
  const key = (frame.key ?? []).map((line) => html("p", { class: "hint key" }, line));
  return [html("h3", {}, frame.title), ...approximation(frame), html("dl", { class: "cells" }, ...cells), ...key];
}

/**
 * Returns the stepper, and the plot that follows it.
 * @param {Run[]} runs
 * @param {State} state
 * @param {(change: Partial<State>) => void} remember
 */
export function stepsViews(runs, { method, scale, step: linkedStep }, remember) {
  let step = Number(linkedStep);
  const chosen = runs.find((run) => run.method === method) ?? runs[0];
  if (!chosen) {
    return [];
  }
  let run = chosen;
  const plot = plotView(runs, scale, remember);
  const summary = html("p", { class: "hint" });
  const place = html("strong", { id: "place" });
  const sentence = html("span", { id: "sentence" });
  const frame = html("div", { class: "frame stack" });
  const steps = stepper(move);

  /** @param {number} to */
  function draw(to) {
    const last = run.frames.length - 1;
    step = steps.show(to, last);
    const shown = run.frames[step];
    summary.textContent = `${run.method}: ${run.summary}.`;
    place.textContent = `Step ${step} of ${last}. `;
    sentence.textContent = shown?.sentence ?? "";
    frame.replaceChildren(...(shown ? frameParts(shown) : []));
    plot.choose(run.method);
  }

  /** @param {number} to */
  function move(to) {
    draw(to);
    remember({ method: run.method, step: String(step) });
  }

  const choices = runs.map((each) => {
    const radio = html("input", { type: "radio", name: "method", value: each.method });
    radio.checked = each === run;
    radio.addEventListener("change", () => {
      run = each;
      move(0);
    });
    return html("label", {}, radio, html("span", {}, each.method));
  });
  draw(step);
  const view = card("steps", "Step by step",
    html("fieldset", { class: "segments" }, html("legend", {}, "Method"), ...choices), summary,
    steps.controls,
    html("p", { "aria-live": "polite" }, place, sentence), frame);
  return [view, ...plot.cards];
}
