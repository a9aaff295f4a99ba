// @ts-check
// The colourings that the views of pieces and regions, and two covers side by side, call for.

import { INK } from "../ink.js";
import { SHAPE } from "../shapes.js";

/** @import { Cover, Graph, Look } from "../types.js" */

/**
 * @typedef {Look & {
 *   lines: string,
 *   factorInks?: Uint8Array,
 *   markIfAny(test: (vertex: number) => unknown, ink: number, shape: number, text: string, term?: string): void,
 * }} Painted
 */
/** @typedef {{ kind: string, paint?: (look: Painted) => void }} Colouring */

const MOST_APART = { vertices: 20_000, edges: 100_000 }; // beyond which a step could not redraw every vertex in time

/** Whether the view of pieces shows each as a disc, rather than its vertices. @param {Graph} graph */
export function hasPieceDiscs({ n, nEdges }) {
  return n > MOST_APART.vertices || nEdges > MOST_APART.edges;
}

/** Slices of a pie cannot tell one piece or cluster from the next. @param {Colouring} colouring @param {string} view @param {Graph} graph @returns {Colouring} */
export function suited(colouring, view, graph) {
  if (view === "pieces" && hasPieceDiscs(graph)) return { kind: "bare" };
  if (view === "regions" && colouring.kind === "component") return { kind: "largest", paint: byLargest };
  return view === "regions" && colouring.kind === "cluster" ? { kind: "state" } : colouring;
}

/** @param {Painted} look */
function byLargest(look) {
  const { root, sizes, largest } = look.moment.pieces;
  const giant = sizes.indexOf(largest);
  look.markIfAny((v) => root[v] === giant, INK.blue, SHAPE.circle, "In the largest piece", "component");
  look.markIfAny((v) => root[v] !== giant, INK.green, SHAPE.circle, "In other pieces", "component");
}

/** Some factors in colour, and the others grey. @param {Cover} cover @param {Iterable<number>} marked @returns {Colouring} */
export function byMarkedFactors(cover, marked) {
  const paint = (/** @type {Painted} */ look) => {
    const [factorInks, held] = [new Uint8Array(cover.count).fill(INK.faint), new Uint8Array(cover.n)];
    let amount = 0;
    for (const a of marked) {
      factorInks[a] = cover.inks[a];
      for (const v of cover.membersOf(a)) held[v] = Math.max(held[v], cover.sizes[a] > 2 ? cover.inks[a] : INK.edge);
      amount++;
    }
    held.forEach((ink, v) => (look.inks[v] = ink || INK.faint));
    Object.assign(look, { lines: "cluster", factorInks });
    look.legend.push({ inks: [INK.blue, INK.orange, INK.green], text: "Only in this cover", amount });
    look.legend.push({ ink: INK.faint, shape: SHAPE.circle, text: "In both, or a lone edge" });
  };
  return { kind: "marked", paint };
}
