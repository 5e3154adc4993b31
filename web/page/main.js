import { answersView } from "./answers.js";
import { find, html } from "./dom.js";
import { Engine } from "./engine.js";
import { examples } from "./examples.js";
import { factorsView } from "./factors.js";
import { arrange, fillForm, form, readForm } from "./form.js";
import { copy } from "./numbers.js";
import { searchView } from "./search.js";
import { blank, fromLink, toLink } from "./state.js";
import { stepsViews } from "./steps.js";
import { treesView } from "./tree.js";

/** @import { Reply, State } from "../types.js" */

// The engine has the same limit. Here it needs no wait for that to load.
const maxCharacters = 20000;

const engine = new Engine();
const results = find("#results", HTMLElement);
const status = find("#status", HTMLElement);
const progress = find("#progress", HTMLProgressElement);
const stop = find("#stop", HTMLButtonElement);
const menu = find("#examples", HTMLSelectElement);

// The state and the link describe what is shown. They change when an answer arrives, not when it is asked for.
let state = { ...blank };
let turn = 0;
let whyNoLink = "Nothing is shown yet, so there is no link.";

/** @param {boolean} busy */
function setBusy(busy) {
  if (!busy && document.activeElement === stop) {
    find("#run", HTMLElement).focus();
  }
  stop.disabled = !busy;
  progress.hidden = !busy;
  results.setAttribute("aria-busy", String(busy));
}

/**
 * @param {string} phase
 * @param {number} percent
 */
function report(phase, percent) {
  status.textContent = `${phase.charAt(0).toUpperCase()}${phase.slice(1)}…`;
  if (percent < 0) {
    progress.removeAttribute("value");
  } else {
    progress.value = percent;
  }
}

/** @type {ReturnType<typeof setTimeout> | undefined} */
let saving;

/**
 * Keeps a change of the view in the link, at a rate that browsers allow.
 * @param {Partial<State>} change
 */
function remember(change) {
  state = { ...state, ...change };
  clearTimeout(saving);
  saving = setTimeout(saveLink, 150);
}

/** @param {Reply} reply */
function show(reply) {
  const steps = reply.runs ? stepsViews(reply.runs, state, remember) : [];
  const trees = reply.trees ? [treesView(reply.trees)] : [];
  const search = reply.search ? [searchView(reply.search)] : [];
  const lift = reply.lift ? [factorsView(reply.lift, Number(state.step), (step) => remember({ method: "", step: String(step) }))] : [];
  results.replaceChildren(answersView(reply), ...lift, ...steps, ...trees, ...search);
  const error = reply.messages.find((message) => message.error);
  status.textContent = error ? "There is an error, under Answer." : "Done.";
}

/** On a narrow screen the answer is below the form, where nothing would seem to happen. */
function reveal() {
  const { top } = results.getBoundingClientRect();
  if (top < 0 || top > innerHeight - 200) {
    results.scrollIntoView();
  }
}

/**
 * @param {State} next
 * @param {boolean} link whether it is new, and goes into the link
 * @param {boolean} asked whether the user has asked for it, by Run or by a link
 */
async function run(next, link, asked) {
  const mine = ++turn;
  if (!link) {
    clearTimeout(saving); // the address is already that of the next view
  }
  engine.stop();
  const { job, input, k, digits, mod, prime, radix, field } = next;
  const length = (input + k + digits + mod + prime + radix + field).length;
  if (length > maxCharacters) {
    const text = `the input has ${length} characters, and this page takes ${maxCharacters}`;
    whyNoLink = "This input is too long for the page, so it has no link.";
    setBusy(false);
    show({ answers: [], messages: [{ text, error: true }] });
    reveal();
    return;
  }
  setBusy(true);
  report("computing", -1);
  const switches = { join: next.join !== "", simplify: next.simplify !== "", factors: next.factors !== "", irreducible: next.irreducible !== "", qp: next.qp !== "" };
  const reply = await engine.ask({ job, input, k, digits, mod, prime, radix, field, ...switches }, report);
  if (mine !== turn) {
    return;
  }
  setBusy(false);
  if (!reply) {
    status.textContent = whyNoLink ? "Stopped." : "Stopped. The earlier answer is still shown.";
    saveLink();
    return;
  }
  if (link) {
    saveLink();
  }
  clearTimeout(saving);
  state = next;
  whyNoLink = "";
  if (link && toLink(state) !== location.hash) {
    history.pushState(null, "", toLink(state));
  }
  show(reply);
  if (asked) {
    reveal();
  }
}

/** Puts the link to what is shown into the address bar, if there is one. */
function saveLink() {
  if (!whyNoLink) {
    history.replaceState(null, "", toLink(state));
  }
}

/** @type {Map<string, State>} */
const byName = new Map();
menu.append(html("option", { value: "", disabled: "" }, "Choose one"));
for (const [label, group] of Object.entries(examples)) {
  menu.append(html("optgroup", { label }, ...Object.keys(group).map((name) => html("option", {}, name))));
  for (const [name, example] of Object.entries(group)) {
    byName.set(name, { ...blank, ...example });
  }
}

function openLink() {
  const linked = fromLink(location.hash);
  const [first = ""] = byName.keys();
  menu.value = linked ? "" : first;
  const next = linked ?? byName.get(first) ?? blank;
  fillForm(next);
  void run(next, false, linked !== undefined);
}

menu.addEventListener("change", () => {
  const example = byName.get(menu.value) ?? blank;
  fillForm(example);
  void run(example, true, true);
});
form.addEventListener("input", (event) => {
  if (event.target !== menu) {
    menu.value = "";
    arrange();
  }
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  void run({ ...readForm(), method: state.method, scale: state.scale }, true, true);
});
stop.addEventListener("click", () => engine.stop());
find("#share", HTMLElement).addEventListener("click", async () => {
  if (whyNoLink) {
    status.textContent = whyNoLink;
    return;
  }
  saveLink();
  status.textContent = (await copy(location.href)) ? "The link to what is shown is copied." : "The link is in the address bar.";
});
const theme = find("#theme", HTMLSelectElement);
theme.addEventListener("change", () => {
  document.documentElement.dataset.theme = theme.value;
});
addEventListener("hashchange", openLink);
openLink();
