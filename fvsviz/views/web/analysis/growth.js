// @ts-check
// The pieces of a network while vertices are added one by one. Read backwards, that is its break-up.
//
// Where pieces meet, the largest goes on under its root and the others are strung on behind it. So there is one order
// of the vertices in which every piece, at every time, is an unbroken run.

import { pieces } from "../moment.js";
import { adjacencyOf } from "./adjacency.js";

/** @import { Graph, Pieces } from "../types.js" */

const NEVER = 2 ** 31 - 1;

export class Growth {
  /** Time 0 is without the `absent`, and time t has t `additions`. @param {Graph} graph @param {Uint8Array} absent @param {ArrayLike<number>} additions */
  constructor(graph, absent, additions) {
    const { n } = graph;
    const { starts, neighbours } = adjacencyOf(graph);
    const { root, sizes } = pieces(graph, absent);
    this.first = sizes.slice();
    /** The size that each root's piece reaches. */
    this.reached = sizes;
    const born = (this.born = new Int32Array(n));
    /** When each vertex ceases to be a root. */
    const joined = (this.joined = new Int32Array(n).fill(NEVER));
    /** The root and the size of the piece that each addition makes. */
    this.made = { roots: new Int32Array(additions.length), sizes: new Int32Array(additions.length) };
    const [next, last] = [new Int32Array(n).fill(-1), root.map((_, v) => v)];
    /** @type {(head: number, other: number, time: number) => void} */
    const string = (head, other, time) => {
      next[last[head]] = other;
      last[head] = last[other];
      root[other] = head;
      joined[other] = time;
    };
    const find = (/** @type {number} */ v) => {
      while (root[v] !== v) v = root[v] = root[root[v]];
      return v;
    };
    const bySize = (/** @type {number} */ u, /** @type {number} */ v) => sizes[v] - sizes[u] || u - v;
    for (let v = 0; v < n; v++) {
      if (absent[v]) born[v] = NEVER;
      else if (root[v] !== v) string(root[v], v, 0);
    }
    for (let time = 1; time <= additions.length; time++) {
      const v = additions[time - 1];
      const met = new Set();
      for (let link = starts[v]; link < starts[v + 1]; link++)
        if (born[neighbours[link]] < time) met.add(find(neighbours[link]));
      born[v] = time;
      sizes[v] = 1;
      const [head, ...others] = [...[...met].sort(bySize), v];
      for (const other of others) {
        string(head, other, time);
        sizes[head] += sizes[other];
      }
      this.made.roots[time - 1] = head;
      this.made.sizes[time - 1] = sizes[head];
    }
    const heads = root.filter((head, v) => head === v && born[v] < NEVER).sort(bySize);
    const order = new Int32Array(n);
    let used = 0;
    for (const head of heads) for (let v = head; v >= 0; v = next[v]) order[used++] = v;
    this.order = order.subarray(0, used);
    // A step reads these from end to end, which is several times faster than by vertex.
    this.along = { born: this.order.map((v) => born[v]), joined: this.order.map((v) => joined[v]) };
    this.themselves = order.map((_, v) => v);
  }

  /** @param {number} time @returns {Pieces} */
  at(time) {
    const { order, along, themselves } = this;
    const { born, joined } = along;
    const root = themselves.slice();
    const sizes = new Int32Array(root.length);
    let count = 0;
    let largest = 0;
    for (let first = 0, i = 0; first < order.length; first = i) {
      const head = order[first];
      for (i = first + 1; i < order.length && joined[i] <= time; i++) root[order[i]] = head;
      if (born[first] > time) continue;
      sizes[head] = i - first;
      largest = Math.max(largest, i - first);
      count++;
    }
    return { root, sizes, count, largest };
  }

  /** Whether a root is still one in the end. @param {number} root */
  lasts(root) {
    return this.joined[root] === NEVER;
  }

  /** The roots whose pieces ever have `least` vertices, in the order in which to stack them. @param {number} least */
  roots(least) {
    return this.order.filter((v) => this.reached[v] >= least);
  }

  /** For each time, the sizes of the pieces of `roots`, or 0. @param {Int32Array} roots @param {number[]} times */
  sizesAt(roots, times) {
    const sizes = this.first.slice();
    /** @type {Map<number, Int32Array>} */
    const found = new Map();
    let now = 0;
    for (const time of times.toSorted((a, b) => a - b)) {
      for (; now < time; now++) sizes[this.made.roots[now]] = this.made.sizes[now];
      found.set(
        time,
        roots.map((v) => (this.joined[v] > time ? sizes[v] : 0)),
      );
    }
    return times.map((time) => /** @type {Int32Array} */ (found.get(time)));
  }
}
