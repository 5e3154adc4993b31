import { card, foldedTable, html, onWidth, svg } from "./dom.js";
import { number, plural, shorten } from "./numbers.js";

/** @import { Level, Tree, TreeNode } from "../types.js" */

const rowHeight = 72;
const boxHeight = 28;
const characterWidth = 8;

/** @param {TreeNode} node */
const label = (node) => shorten(node.residue, 9) + (node.class ? ` mod ${shorten(node.class, 9)}` : "");

/** @param {string} text */
const boxWidth = (text) => Math.max(36, characterWidth * text.length + 16);

/** @param {Level} level */
const caption = (level) => `mod ${shorten(level.modulus, 9)}`;

/**
 * A simple root is round and a singular one square. A class is a stack of them, and one that dies is dashed.
 * @param {Pick<TreeNode, "simple" | "dies" | "class">} node
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {number} width
 */
function box(node, text, x, y, width = boxWidth(text), height = boxHeight) {
  const shape = { x: x - width / 2, y: y - height / 2, width, height, rx: node.simple ? height / 2 : 2 };
  return svg("g", { class: `node${node.simple ? " simple" : ""}${node.dies ? " dies" : ""}` },
    node.class !== undefined && svg("rect", { ...shape, x: shape.x + 3, y: shape.y - 3 }),
    svg("rect", shape),
    svg("text", { x, y: y + 4.5 }, text));
}

/**
 * Returns for each root of the first level the most nodes that any level has under it.
 * @param {Level[]} levels
 */
function breadths(levels) {
  return (levels[0]?.nodes ?? []).map((_, first) => {
    let under = [first];
    return Math.max(1, ...levels.slice(1).map(({ nodes }) => {
      under = [...nodes.keys()].filter((i) => nodes[i]?.parents.some((parent) => under.includes(parent)));
      return under.length;
    }));
  });
}

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * Places each node under its parents where there is room, and else beside its neighbour.
 * @param {Level[]} levels
 * @param {number} left
 * @param {number} right
 */
function place(levels, left, right) {
  /** @type {number[][]} */
  const xs = [];
  const shares = breadths(levels);
  for (const { nodes } of levels) {
    const above = xs.at(-1) ?? [];
    const slot = Math.max(0, ...nodes.map((node) => boxWidth(label(node)))) + 8;
    const wanted = nodes.map((node, i) => {
      const siblings = nodes.filter((other) => String(other.parents) === String(node.parents));
      if (node.parents.length === 0) {
        return left + ((sum(shares.slice(0, i)) + (shares[i] ?? 1) / 2) / sum(shares)) * (right - left);
      }
      const centre = sum(node.parents.map((parent) => above[parent] ?? 0)) / node.parents.length;
      return centre + (siblings.indexOf(node) - (siblings.length - 1) / 2) * Math.max(slot, (right - left) / (nodes.length + 2));
    });
    let edge = left - slot / 2;
    xs.push(wanted.map((x, i) => (edge = Math.max(edge + slot, Math.min(x, right - (nodes.length - i - 0.5) * slot)))));
  }
  return xs;
}

/**
 * @param {Tree} tree
 * @param {number} room
 */
function drawing({ title, levels }, room) {
  const left = Math.max(...levels.map((level) => 7.5 * Math.max(caption(level).length, plural(shorten(level.count, 7), "root").length))) + 6;
  const needed = Math.max(...levels.map(({ nodes }) => nodes.length * (Math.max(0, ...nodes.map((node) => boxWidth(label(node)))) + 8)));
  const width = Math.max(room, left + needed);
  const xs = place(levels, left, width);
  const y = (/** @type {number} */ depth) => 22 + depth * rowHeight;
  const edges = svg("g", {});
  const rest = svg("g", {});
  levels.forEach((level, depth) => {
    rest.append(svg("text", { class: "modulus", x: 0, y: y(depth) - 2 }, caption(level)), svg("text", { x: 0, y: y(depth) + 14 }, plural(shorten(level.count, 7), "root")));
    level.nodes.forEach((node, i) => {
      const x = xs[depth]?.[i] ?? 0;
      const middle = y(depth) - rowHeight / 2;
      for (const from of node.parents.map((parent) => xs[depth - 1]?.[parent] ?? 0)) {
        edges.append(svg("path", { class: "edge", d: `M${from} ${y(depth - 1) + boxHeight / 2}C${from} ${middle} ${x} ${middle} ${x} ${y(depth) - boxHeight / 2}` }));
      }
      const drawn = box(node, label(node), x, y(depth));
      drawn.append(svg("title", {}, describe(node)));
      if (node.dies) {
        drawn.append(svg("text", { class: "under", x, y: y(depth) + 29 }, "dies"));
      }
      rest.append(drawn);
    });
  });
  return svg("svg", { width, height: y(levels.length - 1) + 24, role: "img", "aria-label": `${title}; the table below has the roots` }, edges, rest);
}

/** @param {TreeNode} node */
function describe(node) {
  const kind = node.class ? `a class modulo ${node.class}, of ${node.count} roots` : node.simple ? "simple" : "singular";
  return node.dies ? `${kind}; dies` : kind;
}

/** @param {Tree} tree */
function treeView(tree) {
  const area = html("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": tree.title });
  const wide = html("p", { class: "hint", hidden: "" }, "The tree scrolls sideways.");
  onWidth(area, (width) => {
    area.replaceChildren(drawing(tree, width));
    wide.hidden = area.scrollWidth <= area.clientWidth + 1;
  });
  const omitted = tree.levels.find((level) => level.omitted);
  const rows = tree.levels.flatMap((level) => level.nodes.map((node) => [level.modulus, number(node.residue, 20), describe(node)]));
  return html("div", { class: "stack group" }, html("h3", {}, tree.title), area, wide,
    omitted !== undefined && html("p", { class: "hint" }, `Modulo ${omitted.modulus} there are ${omitted.omitted} more classes than are drawn. Each level shows its first.`),
    foldedTable("The roots", ["Modulo", "Root", "Kind"], rows));
}

/** @param {Tree[]} trees */
export function treesView(trees) {
  /** @type {[Pick<TreeNode, "simple" | "dies" | "class">, string][]} */
  const kinds = [
    [{ simple: true, dies: false }, "simple: f′ is not 0 there, so it goes straight on"],
    [{ simple: false, dies: false }, "singular: it branches into p roots, or dies"],
    [{ simple: false, dies: true }, "dies: no root of the next level comes from it"],
    [{ simple: false, dies: false, class: "" }, "a class of roots, folded into one"],
  ];
  const legend = kinds.map(([node, text]) => html("li", {}, svg("svg", { width: 34, height: 24, "aria-hidden": "true" }, box(node, "", 15, 13, 26, 16)), text));
  return card("trees", "Lifting tree", html("ul", { class: "legend" }, ...legend), ...trees.map(treeView));
}
