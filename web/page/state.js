// The state lives after the # of the link, which a browser sends to no server.

/** @import { State } from "../types.js" */

/** @type {Readonly<State>} */
export const blank = {
  job: "root", input: "", k: "", digits: "", mod: "", prime: "", radix: "", field: "",
  join: "", simplify: "", factors: "", irreducible: "", qp: "", method: "", step: "", scale: "",
};

const names = /** @type {(keyof State)[]} */ (Object.keys(blank));

/**
 * Returns the state that a link carries, if it has any.
 * @param {string} hash
 */
export function fromLink(hash) {
  const values = new URLSearchParams(hash.slice(1));
  if (!values.has("input")) {
    return undefined;
  }
  const state = { ...blank };
  for (const name of names) {
    state[name] = values.get(name) ?? blank[name];
  }
  return state;
}

/** @param {State} state */
export function toLink(state) {
  const values = new URLSearchParams();
  for (const name of names.filter((name) => state[name] !== "" || name === "input")) {
    values.set(name, state[name]);
  }
  return `#${values}`;
}
