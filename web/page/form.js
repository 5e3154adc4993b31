import { find } from "./dom.js";
import { blank } from "./state.js";

/** @import { State } from "../types.js" */

export const form = find("#form", HTMLFormElement);
const input = find("[name=input]", HTMLTextAreaElement);
const texts = /** @type {const} */ (["k", "digits", "mod", "prime", "radix", "field"]);
const switches = /** @type {const} */ (["join", "simplify", "factors", "irreducible", "qp"]);

/** @param {string} name */
const field = (name) => find(`input[name=${name}]`, HTMLInputElement);

const numbers = "An expression, a list, lines such as n = 64, a table, or an RSA key.";

/** The name of each job's input, and what it may be. */
const jobs = new Map([
  ["root", ["Number", `${numbers} With digits, a fraction too.`]],
  ["eval", ["Expression", "Such as (1 + sqrt(5))/2 or 1.0725^0.35. Every digit of its value is proved."]],
  ["power", ["Number", numbers]],
  ["solve", ["Equation", "Such as x^2 = 2 (mod 49). Without a modulus, the rational roots are found. A semicolon joins a system."]],
  ["lift", ["Polynomial", "Such as x^3 - 3. Its roots or its factors are lifted to that many digits."]],
  ["factor", ["Polynomial", "Such as x^5 + x + 1. It is split into irreducible factors over the integers. The job lift has those over Q_p."]],
]);

const chosenJob = () => find("[name=job]:checked", HTMLInputElement).value;

/**
 * Several jobs share these fields, with another meaning or out of sight. Each job keeps its own values.
 * @type {Map<string, { digits: string, column: string, join: boolean }>}
 */
const keptByJob = new Map();
let arrangedJob = "";

/** Unfolds the section for tables if one of its fields is in use. */
function unfold() {
  find("#more", HTMLDetailsElement).open ||= field("join").checked || field("field").value !== "";
}

/** Shows the fields of the chosen job. */
export function arrange() {
  const job = chosenJob();
  if (job !== arrangedJob) {
    keptByJob.set(arrangedJob, { digits: field("digits").value, column: field("field").value, join: field("join").checked });
    const kept = keptByJob.get(job);
    field("digits").value = kept?.digits ?? "";
    field("field").value = kept?.column ?? "";
    field("join").checked = kept?.join ?? false;
    arrangedJob = job;
    unfold();
  }
  const [name = "", hint = ""] = jobs.get(job) ?? [];
  find("#input-name", HTMLElement).textContent = name;
  find("#hint", HTMLElement).textContent = hint;
  for (const label of form.querySelectorAll("label")) {
    label.hidden = label.dataset.jobs?.split(" ").includes(job) === false;
  }
}

/** Returns what the form shows. A hidden field does not count. */
export function readForm() {
  const state = { ...blank, job: chosenJob(), input: input.value };
  /** @param {string} name */
  const shown = (name) => !field(name).closest("[hidden]");
  for (const name of texts.filter(shown)) {
    state[name] = field(name).value;
  }
  for (const name of switches.filter(shown)) {
    state[name] = field(name).checked ? "on" : "";
  }
  return state;
}

/** @param {State} state */
export function fillForm(state) {
  if (jobs.has(state.job)) {
    find(`[name=job][value=${state.job}]`, HTMLInputElement).checked = true;
  }
  arrange();
  input.value = state.input;
  for (const name of switches) {
    field(name).checked = state[name] !== "";
  }
  for (const name of texts) {
    field(name).value = state[name];
  }
  unfold();
}

for (const name of texts) {
  Object.assign(field(name), { spellcheck: false, autocapitalize: "off", autocomplete: "off" });
}
input.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    form.requestSubmit();
  }
});
