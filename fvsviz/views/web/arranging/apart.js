// @ts-check
// The pieces pulled apart: each in a square of its own, largest first, and the removed vertices last.

import { adjacencyOf, spread } from "../analysis/adjacency.js";
import { shelve } from "./shelves.js";

/** @import { Graph, Pieces } from "../types.js" */

/** @typedef {{ x: number, y: number, side: number, size: number }} Cell The foot of a piece, with y pointing down. */

const KEEPS_ITS_SHAPE = 300; // vertices: a larger piece stays as the network's layout has it
const TIDY = 150; // vertices of a network whose layout is clear enough for every piece
const FILLED = 0.9; // of a square's side

/** The roots of the pieces, largest first. @param {Pieces} pieces */
export function bySize({ sizes }, least = 1) {
  const roots = [];
  for (let v = 0; v < sizes.length; v++) if (sizes[v] >= least) roots.push(v);
  return roots.sort((u, v) => sizes[v] - sizes[u] || u - v);
}

/**
 * Positions in a frame that is `aspect` wide and 1 high, from (0, 0) rightwards and downwards.
 *
 * @param {{ graph: Graph, absent: Uint8Array, pieces: Pieces }} moment
 * @param {Float32Array | undefined} given The network's own positions.
 * @param {number} aspect
 * @param {boolean} withAbsent Whether the removed vertices get places too.
 */
export function pullApart({ graph, absent, pieces }, given, aspect, withAbsent = true) {
  const { n, byDegree } = graph;
  const { root, sizes } = pieces;
  const roots = bySize(pieces);
  const gone = withAbsent ? byDegree.filter((v) => absent[v]) : [];
  const sides = [...roots.map((v) => (sizes[v] > 1 ? Math.sqrt(sizes[v]) + 0.6 : 1)), ...Array.from(gone, () => 1)];
  const { x, y, unit } = shelve(sides, aspect, roots.length);
  const cellOf = new Int32Array(n);
  roots.forEach((v, i) => (cellOf[v] = i));

  const positions = new Float32Array(2 * n);
  const bottoms = new Float32Array(roots.length);
  const trees = new RadialTrees(graph, absent, positions);
  for (const hub of byDegree) {
    if (trees.depth[hub] !== -1) continue;
    const [members, i] = [trees.search(hub), cellOf[root[hub]]];
    if (given && (n <= TIDY || members.length > KEEPS_ITS_SHAPE)) {
      for (const v of members) [positions[2 * v], positions[2 * v + 1]] = [given[2 * v], given[2 * v + 1]];
    } else trees.place(members);
    bottoms[i] = -fit(positions, members, x[i], -y[i], (sides[i] - 0.6) * unit * FILLED);
  }
  gone.forEach((v, i) => positions.set([x[roots.length + i], -y[roots.length + i]], 2 * v));
  /** @type {Cell[]} */
  const cells = roots.map((v, i) => ({ x: x[i], y: bottoms[i], side: sides[i] * unit, size: sizes[v] }));
  return { positions, cells, spacing: unit * 0.62 };
}

/** Moves and scales some positions into a square, and returns the lowest. @param {Float32Array} positions @param {Int32Array} members @param {number[]} square */
function fit(positions, members, ...[x, y, side]) {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const v of members) {
    left = Math.min(left, positions[2 * v]);
    right = Math.max(right, positions[2 * v]);
    bottom = Math.min(bottom, positions[2 * v + 1]);
    top = Math.max(top, positions[2 * v + 1]);
  }
  const scale = side / (Math.max(right - left, top - bottom) || 1);
  for (const v of members) {
    positions[2 * v] = x + (positions[2 * v] - (left + right) / 2) * scale;
    positions[2 * v + 1] = y + (positions[2 * v + 1] - (bottom + top) / 2) * scale;
  }
  return y - ((top - bottom) / 2) * scale;
}

/** Lays out a piece as a tree in which each leaf has an equal angle. Once the long loops are broken, a tree it is. */
class RadialTrees {
  /** @param {Graph} graph @param {Uint8Array} absent @param {Float32Array} positions */
  constructor(graph, absent, positions) {
    this.adjacency = adjacencyOf(graph);
    this.positions = positions;
    this.depth = Int32Array.from(absent, (gone) => gone - 1);
    this.queue = new Int32Array(graph.n);
    this.parent = new Int32Array(graph.n);
    this.leaves = new Int32Array(graph.n);
    /** Where the next child's wedge begins, in leaves. */
    this.free = new Int32Array(graph.n);
  }

  /** @param {number} hub */
  search(hub) {
    return spread(this.adjacency, hub, this.depth, this.queue, this.parent);
  }

  /** @param {Int32Array} members As `search` found them. */
  place(members) {
    const { parent, leaves, free, positions } = this;
    for (let i = members.length - 1; i > 0; i--) leaves[parent[members[i]]] += leaves[members[i]] ||= 1;
    const turn = (2 * Math.PI) / leaves[members[0]];
    for (let i = 1; i < members.length; i++) {
      const v = members[i];
      free[v] = free[parent[v]];
      free[parent[v]] += leaves[v];
      const angle = (free[v] + leaves[v] / 2) * turn + 0.6;
      // Round a crowded hub the leaves stand at different distances, and branches reach beyond them.
      const length = leaves[v] > 1 ? 1 + Math.log2(leaves[v]) / 10 : 1 - (turn < 0.4 ? (i % 3) / 5 : 0);
      positions[2 * v] = positions[2 * parent[v]] + length * Math.cos(angle);
      positions[2 * v + 1] = positions[2 * parent[v] + 1] + length * Math.sin(angle);
    }
  }
}
