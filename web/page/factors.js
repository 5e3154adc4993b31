import { card, html } from "./dom.js";
import { number, plural } from "./numbers.js";
import { stepper } from "./stepper.js";

/** @import { FactorLift } from "../types.js" */

/** @param {number} degree */
function powerOfX(degree) {
  return html("span", {}, degree === 0 ? "1" : "x", degree > 1 && html("sup", {}, String(degree)));
}

/**
 * Draws the digits of a coefficient, of which the lowest known are found, and the lowest old were found before.
 * @param {string[]} digits
 * @param {number} known
 * @param {number} old
 */
function digitRow(digits, known, old) {
  const cells = digits.map((digit, i) => {
    const place = digits.length - i;
    if (place > known) {
      return html("span", { class: "unknown", "aria-hidden": "true" }, "·");
    }
    return html(place > old ? "mark" : "span", {}, digit.trim());
  });
  return html("dd", { class: "number cell-row" }, ...cells);
}

/**
 * @param {FactorLift} lift
 * @param {number} first
 * @param {(step: number) => void} remember
 */
export function factorsView({ prime, factors, stages }, first, remember) {
  const sentence = html("p", { id: "stage", "aria-live": "polite" });
  const drawing = html("div", { class: "factors" });
  drawing.style.setProperty("--width", `${String(Number(prime) - 1).length + 1}ch`);
  const steps = stepper((to) => remember(draw(to)));

  /** @param {number} to */
  function draw(to) {
    const step = steps.show(to, stages.length - 1);
    const known = stages[step]?.digits ?? 0;
    const old = stages[step - 1]?.digits ?? 0;
    const what = step === 0 ? "The polynomial is factored, which gives the lowest digit of each coefficient."
      : `Hensel's step keeps the ${plural(old, "digit")} of each coefficient, and finds ${known - old} more.`;
    sentence.replaceChildren(html("strong", {}, `Modulo ${prime}`, known > 1 && html("sup", {}, String(known)), ". "), what);
    drawing.replaceChildren(...factors.map(({ coefficients }, i) => {
      const rows = coefficients.flatMap((digits, j) => [html("dt", {}, powerOfX(coefficients.length - 1 - j)), digitRow(digits, known, old)]);
      return html("div", { class: "frame stack" }, html("h3", {}, number(stages[step]?.factors[i] ?? "", 80)), html("dl", { class: "cells" }, ...rows));
    }));
    return step;
  }

  draw(first);
  const key = `Each row is a coefficient in base ${prime}, with its lowest digit on the right. The underlined digits are new in this step.`;
  return card("lift", "The factors gain digits", steps.controls, sentence, drawing, html("p", { class: "hint" }, key));
}
