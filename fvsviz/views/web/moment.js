// A network at one moment: which vertices are gone, and what follows from that.

import { number, shorten, vertices } from "./dom.js";

export class Moment {
  /** `cover` is null for a network by itself. `absent` has a 1 for each removed vertex. */
  constructor(graph, cover, absent) {
    Object.assign(this, { graph, cover, absent });
  }

  get factorGraph() {
    return this.cover ?? this.graph.edges;
  }

  /** A 1 for each of the `vertices` and `factors` in the 2-core. */
  get core() {
    return (this.knownCore ??= twoCore(this.factorGraph, this.absent));
  }

  get pieces() {
    return (this.knownPieces ??= pieces(this.graph, this.absent));
  }

  pieceSize(v) {
    return this.pieces.sizes[this.pieces.root[v]];
  }

  /** The number of each vertex's factors that are in the 2-core. */
  coreDegree(v) {
    const inCore = this.core.factors;
    return this.factorGraph.factorsOf(v).reduce((sum, a) => sum + inCore[a], 0);
  }

  /** Pairs of name and text about a node, which is { vertex } or { factor }. */
  facts({ vertex, factor }) {
    if (vertex === undefined) {
      const members = this.factorGraph.membersOf(factor);
      const names = Array.from(members.subarray(0, 12), (v) => shorten(this.graph.labels[v], 24)).join(", ");
      return [
        ...(this.factorGraph.names?.[factor] ? [["Group of", number(members.length)]] : []),
        ["Members", members.length > 12 ? `${names} and ${number(members.length - 12)} more` : names],
        ["State", this.core.factors[factor] ? "in the 2-core" : "pruned"],
      ];
    }
    const facts = [["Degree", number(this.graph.degrees[vertex])]];
    if (this.cover && this.cover !== this.graph.edges) facts.push(["Factors", number(this.cover.degrees[vertex])]);
    const named =
      this.cover?.names && [...this.cover.factorsOf(vertex)].map((a) => this.cover.names[a]).filter(Boolean);
    if (named?.length) facts.push(["Groups", named.map((name) => shorten(name, 40)).join("; ")]);
    if (this.absent[vertex]) return [...facts, ["State", "removed"]];
    const state = this.core.vertices[vertex] ? "in the 2-core" : "pruned";
    return [...facts, ["State", state], ["Component", vertices(this.pieceSize(vertex))]];
  }
}

function twoCore(cover, absent) {
  const vertices = new Uint8Array(cover.n).fill(1);
  const factors = new Uint8Array(cover.count).fill(1);
  const [degrees, sizes] = [cover.degrees.slice(), Int32Array.from(cover.sizes)];
  const leaving = [];
  const leave = (v) => {
    vertices[v] = 0;
    leaving.push(v);
  };
  for (let v = 0; v < cover.n; v++) if (absent[v] || degrees[v] < 2) leave(v);
  while (leaving.length) {
    for (const a of cover.factorsOf(leaving.pop())) {
      if (--sizes[a] !== 1) continue;
      factors[a] = 0;
      for (const v of cover.membersOf(a)) if (vertices[v] && --degrees[v] < 2) leave(v);
    }
  }
  return { vertices, factors };
}

/** The components: each vertex's `root` (its lowest member), the `sizes` at the roots, their `count`, the `largest`. */
export function pieces({ n, ends }, absent) {
  const root = new Int32Array(n);
  for (let v = 0; v < n; v++) root[v] = v;
  const find = (v) => {
    while (root[v] !== v) v = root[v] = root[root[v]];
    return v;
  };
  for (let i = 0; i < ends.length; i += 2) {
    if (absent[ends[i]] || absent[ends[i + 1]]) continue;
    const one = find(ends[i]);
    const other = find(ends[i + 1]);
    root[Math.max(one, other)] = Math.min(one, other);
  }
  const sizes = new Int32Array(n);
  let [count, largest] = [0, 0];
  for (let v = 0; v < n; v++) {
    if (absent[v]) continue;
    root[v] = find(v);
    if (root[v] === v) count++;
    largest = Math.max(largest, ++sizes[root[v]]);
  }
  return { root, sizes, count, largest };
}
