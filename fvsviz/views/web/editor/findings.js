// @ts-check
// What Python found in a sketch, its cliques and long loops, and the words for it.

import { byLabel } from "./sketch.js";

/** @typedef {import("./sketch.js").Sketch} Sketch */
/** @typedef {{vertices: string[], factors: string[][]}} Loop `factors[i]` joins `vertices[i]` and the next */
/**
 * @typedef {object} Findings
 * @property {string[][]} clusters the factors of three members or more; of very many, the largest
 * @property {number} nClusters how many there are
 * @property {boolean} cliques whether all of those are cliques
 * @property {Loop[]} loops the shortest long loops
 * @property {number} networkLoops the cycle rank of the network
 * @property {number} longLoops and that of the factor graph
 */

/**
 * Findings come a moment after each edit. Until then, those that the edit has not broken are still shown.
 * @param {Findings} findings @param {Sketch} sketch @returns {Findings}
 */
export function stillTrue(findings, sketch) {
  const known = byLabel(sketch);
  const edges = new Set(sketch.edges.flatMap(([a, b]) => [`${a}\0${b}`, `${b}\0${a}`]));
  const joined = (/** @type {string[]} */ members) =>
    members.every((a, i) => members.slice(0, i).every((b) => edges.has(`${a}\0${b}`)));
  const stands = (/** @type {string[]} */ members) =>
    members.every((label) => known.has(label)) && (!findings.cliques || joined(members));
  return {
    ...findings,
    clusters: findings.clusters.filter(stands),
    loops: findings.loops.filter((loop) => loop.factors.every(stands)),
  };
}

/** @param {number} amount @param {string} one @param {string} [many] */
export function counted(amount, one, many = `${one}s`) {
  return `${amount.toLocaleString("en-US")} ${amount === 1 ? one : many}`;
}

/** One sentence on what folding does to this network. @param {Findings} findings */
export function verdict({ nClusters, cliques, networkLoops, longLoops }) {
  if (!networkLoops && !longLoops) return "No loop yet: close one with an edge.";
  const loops = counted(networkLoops, "loop");
  if (!nClusters) return `${loops}, and nothing is folded: ${networkLoops === 1 ? "it is" : "all are"} long.`;
  const folded = `Folding ${counted(nClusters, cliques ? "clique" : "cluster")}`;
  return `${loops} in the network. ${folded} leaves ${longLoops ? counted(longLoops, "long loop") : "no long loop"}.`;
}

/** @param {Loop} loop */
export function describeLoop({ vertices }) {
  return vertices.length === 2
    ? `Two factors share ${vertices.join(" and ")}: that counts as a loop, but is short in truth.`
    : `A long loop of ${vertices.length}: ${vertices.join(" – ")}`;
}

/** The same loop in a new list, so that the one on show stays while others come and go. @param {Loop} loop */
export function loopKey({ vertices, factors }) {
  return JSON.stringify([[...vertices].sort(), factors.map((members) => [...members].sort().join("\0")).sort()]);
}
