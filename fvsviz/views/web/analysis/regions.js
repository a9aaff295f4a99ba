// @ts-check
// A network's regions: its communities by the Louvain method, merged until they are few enough to draw.

import { adjacencyOf } from "./adjacency.js";
import { strideFor } from "./work.js";

/** @import { Graph } from "../types.js" */

/**
 * @typedef {object} Regions Numbered by falling size, with the rest last.
 * @property {Uint8Array} of Each vertex's region.
 * @property {number[]} sizes
 * @property {number[]} hubs The vertex of highest degree in each.
 * @property {number} rest The region that gathers small components, or -1.
 * @property {Int32Array} crossing The ends of the edges between regions.
 */

/**
 * @typedef {object} Level A graph whose nodes are groups of vertices.
 * @property {Int32Array} starts
 * @property {Int32Array} neighbours
 * @property {Int32Array | null} weights Null where all are 1.
 * @property {Int32Array} sizes
 * @property {Int32Array} volumes The sum of the members' degrees.
 */

export const MOST_REGIONS = 28;
const LARGEST_SHARE = 1 / 5; // of the vertices, in a community
const LEAST_SHARE = 1 / 250; // a smaller one would be a speck
const MOST_VISITS = 5; // to each node on a level; a graph without communities would never settle
const BATCH = 2048; // nodes between pauses

/** @param {Graph} graph @returns {Generator<void, Regions>} */
export function* findRegions(graph) {
  const { n } = graph;
  /** @type {Level} */
  let level = { ...adjacencyOf(graph), weights: null, sizes: new Int32Array(n).fill(1), volumes: graph.degrees };
  const nodeOf = Int32Array.from({ length: n }, (_, v) => v);
  for (let merging = false; ;) {
    /** @type {Int32Array} */
    const group = merging ? mergeSmall(level, n) : yield* moveNodes(level, Math.max(8, n * LARGEST_SHARE));
    const count = renumber(group);
    if (count === group.length && merging) return describe(graph, nodeOf, level.sizes);
    merging ||= count === group.length;
    for (let v = 0; v < n; v++) if (nodeOf[v] >= 0) nodeOf[v] = group[nodeOf[v]];
    level = yield* contract(level, group, count);
  }
}

/** Moves each node to the community that gains most, and looks again at its neighbours. @param {Level} level @param {number} cap */
function* moveNodes({ starts, neighbours, weights, sizes, volumes }, cap) {
  const n = sizes.length;
  const stride = strideFor(n);
  const [group, queue] = [sizes.map((_, v) => v), sizes.map((_, i) => (i * stride) % n)];
  const [groupSizes, groupVolumes] = [sizes.slice(), volumes.slice()];
  const [ties, queued] = [new Int32Array(n), new Uint8Array(n).fill(1)];
  const whole = volumes.reduce((sum, volume) => sum + volume, 0);
  let end = n;
  const visit = (/** @type {number} */ v) => {
    const [old, share] = [group[v], volumes[v] / whole];
    queued[v] = 0;
    groupSizes[old] -= sizes[v];
    groupVolumes[old] -= volumes[v];
    for (let link = starts[v]; link < starts[v + 1]; link++) ties[group[neighbours[link]]] += weights?.[link] ?? 1;
    let [best, most] = [old, ties[old] - share * groupVolumes[old]];
    for (let link = starts[v]; link < starts[v + 1]; link++) {
      const other = group[neighbours[link]];
      const gain = ties[other] - share * groupVolumes[other];
      if (ties[other] && gain > most && groupSizes[other] + sizes[v] <= cap) [best, most] = [other, gain];
      ties[other] = 0;
    }
    group[v] = best;
    groupSizes[best] += sizes[v];
    groupVolumes[best] += volumes[v];
    for (let link = starts[v]; best !== old && link < starts[v + 1]; link++) {
      const u = neighbours[link];
      if (queued[u] || group[u] === best) continue;
      queued[u] = 1;
      queue[end++ % n] = u;
    }
  };
  for (let turn = 0; turn < end && turn < MOST_VISITS * n; turn++) {
    visit(queue[turn % n]);
    if (turn % BATCH === 0) yield;
  }
  return group;
}

/** Joins the smallest nodes to the neighbour that suits each best. Those without one get -1. @param {Level} level @param {number} n */
function mergeSmall({ starts, neighbours, weights, sizes, volumes }, n) {
  const [group, grown] = [sizes.map((_, v) => v), volumes.slice()];
  const surplus = Math.ceil((sizes.length - MOST_REGIONS) / 2);
  const bySize = group.slice().sort((u, v) => sizes[u] - sizes[v] || u - v);
  for (const [rank, v] of bySize.entries()) {
    if (rank >= surplus && sizes[v] >= Math.max(2, n * LEAST_SHARE)) break;
    if (grown[v] > volumes[v]) continue;
    let [best, most] = [-1, 0];
    for (let link = starts[v]; link < starts[v + 1]; link++) {
      const other = group[neighbours[link]];
      const merit = (weights?.[link] ?? 1) / grown[other];
      if (merit > most) [best, most] = [other, merit];
    }
    group[v] = best;
    if (best >= 0) grown[best] += volumes[v];
  }
  return group;
}

/** Numbers the groups from 0, in place, and returns how many there are. @param {Int32Array} group */
function renumber(group) {
  const numbers = new Int32Array(group.length).fill(-1);
  let count = 0;
  group.forEach((old, v) => {
    if (old >= 0) group[v] = numbers[old] < 0 ? (numbers[old] = count++) : numbers[old];
  });
  return count;
}

/** The level on which each group is a node. @param {Level} level @param {Int32Array} group @param {number} count */
function* contract(level, group, count) {
  const [first, next] = [new Int32Array(count).fill(-1), new Int32Array(group.length)];
  group.forEach((g, v) => {
    if (g >= 0) [next[v], first[g]] = [first[g], v];
  });
  const [starts, sizes, volumes, ties] = [count + 1, count, count, count].map((length) => new Int32Array(length));
  const [neighbours, weights] = [0, 1].map(() => new Int32Array(Math.min(level.neighbours.length, count * count)));
  let used = 0;
  for (let g = 0; g < count; g++) {
    for (let v = first[g]; v >= 0; v = next[v]) {
      sizes[g] += level.sizes[v];
      volumes[g] += level.volumes[v];
      for (let link = level.starts[v]; link < level.starts[v + 1]; link++) {
        const other = group[level.neighbours[link]];
        if (other === g) continue;
        if (!ties[other]) neighbours[used++] = other;
        ties[other] += level.weights?.[link] ?? 1;
      }
      if (v % BATCH === 0) yield;
    }
    for (let link = starts[g]; link < used; link++) {
      weights[link] = ties[neighbours[link]];
      ties[neighbours[link]] = 0;
    }
    starts[g + 1] = used;
  }
  return { starts, neighbours: neighbours.slice(0, used), weights: weights.slice(0, used), sizes, volumes };
}

/** @param {Graph} graph @param {Int32Array} nodeOf @param {Int32Array} nodeSizes @returns {Regions} */
function describe({ n, ends, byDegree }, nodeOf, nodeSizes) {
  const bySize = [...nodeSizes.keys()].sort((a, b) => nodeSizes[b] - nodeSizes[a] || a - b);
  const rank = nodeSizes.map((_, node) => bySize.indexOf(node));
  const sizes = bySize.map((node) => nodeSizes[node]);
  const left = sizes.reduce((rest, size) => rest - size, n);
  const rest = left ? sizes.push(left) - 1 : -1;
  const of = Uint8Array.from(nodeOf, (node) => (node < 0 ? rest : rank[node]));
  const hubs = sizes.map(() => 0);
  for (let i = n - 1; i >= 0; i--) hubs[of[byDegree[i]]] = byDegree[i];
  const crossing = new Int32Array(ends.length);
  let used = 0;
  for (let i = 0; i < ends.length; i++) if (of[ends[i]] !== of[ends[i ^ 1]]) crossing[used++] = ends[i];
  return { of, sizes, hubs, rest, crossing: crossing.slice(0, used) };
}
