// @ts-check
// What a pane's legend says of its nodes, and of what is pointed out.

import { vertices } from "../dom.js";
import { INK, groupInk } from "../ink.js";
import { SHAPE } from "../shapes.js";

/** @import { Entry, Look, Marks, Moment } from "../types.js" */

const FACTOR = { ink: INK.muted, shape: SHAPE.square, text: "Factor", term: "factor" };
const FEW = 300; // vertices, among which the rings round those just pruned need explaining
const OUTSIDE_THE_CORE = ["Pruned", "Removed"];

/**
 * @param {Look} look
 * @param {Int32Array | null | undefined} alone The vertices shown, if not all are.
 * @param {boolean} coreOnly
 * @param {boolean} squares
 */
export function nodeEntries({ legend, inks, shapes }, alone, coreOnly, squares) {
  /** @type {(entry: Entry) => Entry[]} */
  const recounted = (entry) => {
    if (!alone) return [entry];
    if (entry.amount === undefined || entry.inks) return entry.inks ? [] : [entry];
    const amount = alone.reduce((sum, v) => sum + Number(inks[v] === entry.ink && shapes[v] === entry.shape), 0);
    return amount ? [{ ...entry, amount }] : [];
  };
  const isHidden = (/** @type {Entry} */ { text }) => coreOnly && OUTSIDE_THE_CORE.includes(text);
  const entries = legend
    .flatMap(recounted)
    .map((each) => (isHidden(each) ? { ...each, text: `${each.text}, hidden` } : each));
  return squares ? [...entries, FACTOR] : entries;
}

/** @param {Marks} marks @param {Moment} moment */
export function markEntries({ loop, loops = [], loopInk, folded, pruned }, { absent, graph }) {
  const term = "long loop";
  /** @type {Entry[]} */
  const entries = loops.map(({ vertices: { length } }, i) => {
    const lead = i ? "" : loops.length > 1 ? "Long loops of " : "Long loop of ";
    return { ink: groupInk(i), dashes: [], text: lead + (i < loops.length - 1 ? length : vertices(length)), term };
  });
  if (loop) {
    const isBroken = loop.vertices.some((v) => absent[v]);
    const kind = new Set(loop.factors).size === 1 ? "Folded" : "Long";
    const text = isBroken ? "Loop, broken" : `${kind} loop of ${vertices(loop.vertices.length)}`;
    entries.push({ ink: loopInk ?? INK.text, dashes: isBroken ? [4, 2] : [], text, term });
  }
  if (pruned?.length && graph.n <= FEW)
    entries.unshift({ ink: INK.orange, shape: SHAPE.ring, text: "Just pruned", term: "pruned" });
  if (folded?.length) entries.push({ ink: INK.indigo, dashes: [2, 2], text: "Short loops, folded into factors" });
  return entries;
}
