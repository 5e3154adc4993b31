/** @import { State } from "../types.js" */

/**
 * The first is the one that the page opens on.
 * @type {Record<string, Record<string, Partial<State>>>}
 */
export const examples = {
  "Roots": {
    "Newton: the digits double": { job: "root", input: "(7^70 + 6)^3", k: "3", method: "newton", step: "3" },
    "Newton: ten decimals of √2": { job: "root", input: "2", k: "2", digits: "10", method: "newton", step: "2" },
    "Halley: the digits triple": { job: "root", input: "2 * 10^400", k: "2", method: "halley", step: "3" },
    "Bach and Sorenson: integers only": { job: "root", input: "10^200", k: "7", method: "bach-sorenson", step: "4" },
    "exp and log: all at once": { job: "root", input: "3^500", k: "101", method: "explog" },
    "Hensel: from the last digit, in base 3": { job: "root", input: "1234567890123457^2", k: "2", method: "hensel", step: "4" },
    "Bernstein: from the last bit": { job: "root", input: "98765432109877^5", k: "5", method: "bernstein", step: "4" },
    "Libby: one digit of base 9 a step": { job: "root", input: "6177847762549", k: "3", method: "libby", step: "2" },
  },
  "Radicals and rational roots": {
    "The golden ratio": { job: "eval", input: "(1 + sqrt(5))/2", digits: "40" },
    "A fractional power": { job: "eval", input: "1.0725^0.35" },
    "A radical in simplest form": { job: "root", input: "588", simplify: "on" },
    "Rational roots": { job: "solve", input: "6x^3 + 7x^2 - 9x + 2" },
  },
  "Perfect powers": {
    "A 21st power": { job: "power", input: "1000003^21" },
    "A prime: no exponent survives": { job: "power", input: "2^4423 - 1" },
    "Small factors settle it": { job: "power", input: "3692713661640^47" },
  },
  "Congruences": {
    "Singular roots branch or die": { job: "solve", input: "x^2 ≡ 17 (mod 2^6)" },
    "Both kinds of root": { job: "solve", input: "x^3 - 2x^2 + x - 9", mod: "3^4" },
    "Wide levels fold into classes": { job: "solve", input: "x^3 = 0", mod: "5^6" },
    "A system": { job: "solve", input: "x^2 = 2 (mod 49); x^2 = 4 (mod 15)" },
  },
  "Hensel lifting": {
    "Quadratic: √2 in base 7": { job: "lift", input: "x^2 - 2", prime: "7", digits: "32", method: "quadratic", step: "3" },
    "Linear: a cube root of 3 in base 5": { job: "lift", input: "x^3 - 3", prime: "5", digits: "8", method: "linear", step: "3" },
    "Factors: x⁵ + x + 6 in base 7": { job: "lift", input: "x^5 + x + 6", prime: "7", digits: "8", factors: "on", step: "2" },
    "Two equations in two unknowns": { job: "lift", input: "x^2 + y^2 = 5; x^3 + y = 2", prime: "7", digits: "8" },
    "Squares that end in themselves": { job: "lift", input: "x^2 = x", radix: "10", digits: "6" },
  },
  "Irreducible factors": {
    "Over the integers": { job: "factor", input: "x^5 + x + 1" },
    "Over the 2-adic numbers: x² + 7 splits": { job: "lift", input: "x^2 + 7", prime: "2", digits: "8", irreducible: "on" },
  },
};
