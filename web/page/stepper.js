import { button, html } from "./dom.js";

/**
 * Returns the controls that move through steps. They call move, and show sets their place.
 * @param {(step: number) => void} move
 */
export function stepper(move) {
  const slider = html("input", { type: "range", min: 0, "aria-label": "Step" });
  const back = button("← Back", () => move(slider.valueAsNumber - 1));
  const next = button("Next →", () => move(slider.valueAsNumber + 1));
  slider.addEventListener("input", () => move(slider.valueAsNumber));
  return {
    controls: html("div", { class: "buttons" }, back, slider, next),
    /**
     * Returns the step from 0 to last that is nearest to the one wanted.
     * @param {number} wanted
     * @param {number} last
     */
    show(wanted, last) {
      const step = Math.max(0, Math.min(last, Math.trunc(wanted) || 0));
      slider.max = String(last);
      slider.value = String(step);
      // A disabled button would lose the focus.
      back.setAttribute("aria-disabled", String(step === 0));
      next.setAttribute("aria-disabled", String(step === last));
      return step;
    },
  };
}
