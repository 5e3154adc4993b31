import { card, html } from "./dom.js";
import { number, shorten } from "./numbers.js";

/** @import { Answer, Reply } from "../types.js" */

/** @param {Answer} answer */
function answerView({ input, lines, remark }) {
  // Side by side, two polynomials would read as one.
  const stacked = lines.some((line) => /[a-z ]/i.test(line));
  return html("div", { class: "answer" },
    html("p", { class: "hint" }, html("bdi", { class: "number" }, shorten(input, 60))),
    html("ul", { class: stacked ? "lines stacked" : "lines" }, ...lines.map((line) => html("li", {}, number(line, 120)))),
    html("p", { class: "hint" }, remark));
}

/** @param {Reply} reply */
export function answersView(reply) {
  const messages = reply.messages.map(({ text, error }) =>
    html("p", error ? { class: "message error", role: "alert" } : { class: "message" }, html("strong", {}, error ? "Error: " : "Note: "), html("bdi", {}, text)));
  const hasViews = Boolean(reply.runs ?? reply.trees ?? reply.search ?? reply.lift);
  return card("answers", "Answer", ...messages, ...reply.answers.map(answerView),
    hasViews && reply.answers.length > 1 && html("p", { class: "hint" }, "What follows is about the first of these."),
    reply.unshown !== undefined && html("p", { class: "message" }, reply.unshown));
}
