import { find } from "./dom.js";
import { blank } from "./state.js";

/** @import { State } from "../types.js" */

export const form = find("#form", HTMLFormElement);
const input = find("[name=input]", HTMLTextAreaElement);
const join = find("[name=join]", HTMLInputElement);
const texts = /** @type {const} */ (["k", "digits", "mod", "prime", "field"]);

/** @param {string} name */
const field = (name) => find(`input[name=${name}]`, HTMLInputElement);

const numbers = "An expression, a list, lines such as n = 64, a table, or an RSA key.";

/** The name of each job's input, and what it may be. */
const jobs = new Map([
  ["root", ["Number", `${numbers} With digits, a fraction too.`]],
  ["power", ["Number", numbers]],
  ["solve", ["Congruence", "Such as x^2 = 2 (mod 49). A semicolon joins a system."]],
  ["lift", ["Polynomial", "Such as x^3 - 3. Its roots in the p-adic integers are found."]],
]);

const chosenJob = () => find("[name=job]:checked", HTMLInputElement).value;

/** Shows the fields of the chosen job. */
export function arrange() {
  const job = chosenJob();
  const [name = "", hint = ""] = jobs.get(job) ?? [];
  find("#input-name", HTMLElement).textContent = name;
  find("#hint", HTMLElement).textContent = hint;
  for (const label of form.querySelectorAll("label")) {
    label.hidden = label.dataset.jobs?.split(" ").includes(job) === false;
  }
}

/** Returns what the form shows. A hidden field does not count. */
export function readForm() {
  const state = { ...blank, job: chosenJob(), input: input.value, join: join.checked ? "on" : "" };
  for (const name of texts.filter((name) => !field(name).closest("[hidden]"))) {
    state[name] = field(name).value;
  }
  return state;
}

/** @param {State} state */
export function fillForm(state) {
  if (jobs.has(state.job)) {
    find(`[name=job][value=${state.job}]`, HTMLInputElement).checked = true;
  }
  input.value = state.input;
  join.checked = state.join !== "";
  for (const name of texts) {
    field(name).value = state[name];
  }
  find("#more", HTMLDetailsElement).open ||= join.checked || state.field !== "";
  arrange();
}

for (const name of texts) {
  Object.assign(field(name), { spellcheck: false, autocapitalize: "off", autocomplete: "off" });
}
input.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    form.requestSubmit();
  }
});
