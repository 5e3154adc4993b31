import { button, html } from "./dom.js";

/**
 * Cuts the middle out of a text that is longer than limit.
 * @param {string} text
 * @param {number} limit
 */
export function shorten(text, limit) {
  const kept = Math.floor((limit - 1) / 2);
  return text.length <= limit ? text : `${text.slice(0, kept)}…${text.slice(-kept)}`;
}

/**
 * @param {number | string} count
 * @param {string} thing
 */
export function plural(count, thing) {
  return `${count} ${thing}${String(count) === "1" ? "" : "s"}`;
}

/**
 * Copies text, and reports whether the browser allowed it.
 * @param {string} text
 */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * Shows a number. A long one is shortened, with buttons that show it and copy it whole. Where there is
 * no clipboard, the second shows it whole and selects it.
 * @param {string} text
 * @param {number} limit
 */
export function number(text, limit = 48) {
  const shown = html("span", { class: "number" }, shorten(text, limit));
  if (text.length <= limit) {
    return shown;
  }
  const action = button(`Copy all ${text.length} ${/^\d+$/.test(text) ? "digits" : "characters"}`, async () => {
    if (await copy(text)) {
      action.textContent = "Copied";
    } else {
      shown.textContent = text;
      getSelection()?.selectAllChildren(shown);
      action.textContent = "Selected";
    }
  }, { class: "small", "aria-live": "polite" });
  const unfold = button("Show all", () => {
    const whole = shown.textContent === text;
    shown.textContent = whole ? shorten(text, limit) : text;
    unfold.textContent = whole ? "Show all" : "Show less";
  }, { class: "small" });
  return html("span", { class: "long" }, shown, unfold, action);
}
