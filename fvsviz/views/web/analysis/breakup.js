// @ts-check
// The pieces of a run at any step, each with an ink that it keeps for as long as it lasts.

import { INK, groupInk } from "../ink.js";
import { N_GROUP_INKS } from "../theme.js";
import { Growth } from "./growth.js";
import { once } from "./work.js";

/** @import { Graph, Integers, Pieces } from "../types.js" */

/**
 * @typedef {object} Progress How far a run has got.
 * @property {number} removed Vertices taken out, in all phases.
 * @property {number} returned Of those, the ones put back.
 * @property {boolean} isFinal
 */

/**
 * @typedef {object} Run
 * @property {Graph} graph
 * @property {Integers} order
 * @property {Integers} cuts
 * @property {Integers} returned
 * @property {Integers} answer
 * @property {number} cap
 * @property {string} title
 * @property {(place: { phase: string, index: number }) => Progress} progress
 */

const BAND_SHARE = 1 / 400; // of the vertices: a smaller piece is under a pixel in the chart

class Breakup {
  /** @param {Run} run */
  constructor({ graph, order, cuts, returned, answer }) {
    const without = (/** @type {Iterable<number>} */ vertices) => {
      const absent = new Uint8Array(graph.n);
      for (const v of vertices) absent[v] = 1;
      return absent;
    };
    const removed = [...order, ...cuts];
    this.lengths = { removed: removed.length, returned: returned.length, answer: answer.length };
    this.falling = new Growth(graph, without(removed), removed.toReversed());
    this.rising = new Growth(graph, without(removed), returned);
    const isReached =
      answer.length === removed.length - returned.length && answer.every((v) => this.rising.born[v] > returned.length);
    this.refined = isReached ? null : new Growth(graph, without(answer), []);
    this.least = Math.max(2, Math.ceil(graph.n * BAND_SHARE));

    // Bands that lie side by side get different inks. Blue is kept for the piece that was the largest at the start.
    const other = (/** @type {number} */ turn) => groupInk(1 + (turn % (N_GROUP_INKS - 1)));
    this.inks = new Uint8Array(graph.n).map((_, v) => other(v));
    for (const growth of [this.refined, this.rising, this.falling]) {
      const turns = [0, 0];
      for (const v of growth?.roots(this.least) ?? []) this.inks[v] = other(growth?.lasts(v) ? turns[0]++ : turns[1]++);
    }
    this.inks[this.falling.order[0]] = INK.blue;
  }

  /** @param {Progress} progress */
  locate({ removed, returned, isFinal }) {
    if (isFinal && this.refined) return { growth: this.refined, time: 0, absent: this.lengths.answer };
    if (returned) return { growth: this.rising, time: returned, absent: removed - returned };
    return { growth: this.falling, time: this.lengths.removed - removed, absent: removed };
  }

  /** @param {Progress} progress @returns {Pieces} */
  pieces(progress) {
    const { growth, time } = this.locate(progress);
    return { ...growth.at(time), inks: this.inks };
  }
}

/** @type {(run: Run) => Breakup} */
export const breakupOf = once((run) => new Breakup(run));
