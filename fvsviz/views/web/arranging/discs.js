// @ts-check
// Where the discs of the regions stand.

import { stressLayout } from "../neighbourhood.js";

/** @import { Regions } from "../analysis/regions.js" */

const COVERED = 0.24; // of the frame, by all discs together
const ROOM = 0.06; // of the frame's height, between discs, for their names
const ROUNDS = 150;

/**
 * Centres and radii in a frame that is `aspect` wide and 1 high, with y pointing down. Regions lie as their vertices
 * do in the network's layout, or else near those that they share most edges with.
 *
 * @param {Regions} regions
 * @param {Float32Array | undefined} given
 * @param {number[][]} ties The edges between each two regions.
 * @param {number} aspect
 */
export function placeDiscs({ of, sizes }, given, ties, aspect) {
  const places = given ? new Float32Array(2 * sizes.length) : stressLayout(distances(sizes, ties));
  if (given) given.forEach((value, i) => (places[2 * of[i >> 1] + (i & 1)] += value / sizes[of[i >> 1]]));
  const unit = Math.min(
    Math.sqrt((COVERED * aspect) / Math.PI / of.length),
    (0.24 * Math.min(1, aspect)) / Math.sqrt(Math.max(...sizes)),
  );
  const [xs, ys] = [0, 1].map((axis) => evenOut(sizes.map((_, r) => places[2 * r + axis])));
  const discs = sizes.map((size, r) => {
    const radius = Math.max(0.012, unit * Math.sqrt(size));
    return { x: aspect * (0.06 + 0.88 * xs[r]), y: 0.92 - 0.84 * ys[r], radius };
  });
  const room = ROOM * Math.min(1, Math.sqrt(aspect));
  for (let round = 0; round < ROUNDS; round++) {
    discs.forEach((one, i) => {
      for (const other of discs.slice(0, i)) {
        const [dx, dy] = [one.x - other.x || 1e-4 * Math.cos(i), one.y - other.y || 1e-4 * Math.sin(i)];
        const push = Math.max(0, (one.radius + other.radius + room) / Math.hypot(dx, dy) - 1) / 2;
        [one.x, one.y] = [one.x + dx * push, one.y + dy * push];
        [other.x, other.y] = [other.x - dx * push, other.y - dy * push];
      }
    });
    for (const disc of discs) {
      disc.x = Math.max(disc.radius, Math.min(aspect - disc.radius, disc.x));
      disc.y = Math.max(disc.radius, Math.min(1 - disc.radius - 0.04, disc.y));
    }
  }
  return discs;
}

/** From 0 to 1, half by value and half by rank, so that an outlier does not squeeze the others. @param {number[]} values */
function evenOut(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const span = sorted[sorted.length - 1] - sorted[0];
  return values.map((value) =>
    span ? ((value - sorted[0]) / span + sorted.indexOf(value) / (values.length - 1)) / 2 : 0.5,
  );
}

/** Shortest paths, on which regions are the nearer the more edges they share for their size. @param {number[]} sizes @param {number[][]} ties */
function distances(sizes, ties) {
  const strengths = ties.map((row, a) => row.map((edges, b) => edges / Math.sqrt(sizes[a] * sizes[b])));
  const most = Math.max(1e-12, ...strengths.flat());
  const table = strengths.map((row, a) => row.map((each, b) => (a === b ? 0 : Math.min(6, Math.sqrt(most / each)))));
  for (const via of table.keys())
    for (const row of table) for (const b of row.keys()) row[b] = Math.min(row[b], row[via] + table[via][b]);
  return table;
}
