import { button, card, html } from "./dom.js";
import { plural } from "./numbers.js";

/** @import { Group, Search } from "../types.js" */

/** @param {Group} group */
function groupView({ name, holds, count, verdicts }) {
  const reason = html("p", { class: "reason", "aria-live": "polite" });
  /** @param {number} chosen */
  const choose = (chosen) => {
    chips.forEach((chip, i) => chip.setAttribute("aria-pressed", String(i === chosen)));
    reason.replaceChildren(html("strong", {}, `Exponent ${verdicts[chosen]?.exponent}. `), verdicts[chosen]?.reason ?? "");
  };
  const chips = verdicts.map(({ exponent }, i) => button(String(exponent), () => choose(i), { "aria-label": `Exponent ${exponent}` }));
  choose(0);
  const title = holds ? `✓ ${count === 1 ? "One exponent holds" : `${count} exponents hold`}` : `✕ ${name} rules out ${plural(count, "exponent")}`;
  return html("div", { class: `stack group${holds ? " holds" : ""}` }, html("h3", {}, title),
    html("div", { class: "chips" }, ...chips, count > chips.length && html("span", { class: "hint" }, `and ${count - chips.length} more`)), reason);
}

/** @param {Search} search */
export function searchView({ bits, groups }) {
  const total = groups.reduce((sum, group) => sum + group.count, 0);
  return card("search", "The exponents",
    html("p", {}, `A power of ${bits} bits has a prime exponent below ${bits}. That leaves ${total} to try. Choose one to see what settled it.`),
    ...groups.toSorted((a, b) => Number(b.holds) - Number(a.holds)).map(groupView));
}
