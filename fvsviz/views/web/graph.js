// The network, its layout and its covers, as typed arrays.

import { load } from "./loading.js";
import { INK, N_GROUP_INKS } from "./theme.js";

function offsets(sizes) {
  const starts = new Int32Array(sizes.length + 1);
  for (let row = 0; row < sizes.length; row++) starts[row + 1] = starts[row] + sizes[row];
  return starts;
}

/** Factors with their members, and vertices with their factors in ascending order. */
class Cover {
  constructor(n, { sizes, members, positions, names }) {
    Object.assign(this, { n, sizes, members, positions, names, count: sizes.length, starts: offsets(sizes) });
    this.degrees = new Int32Array(n);
    for (let link = 0; link < members.length; link++) this.degrees[members[link]]++;
    this.vertexStarts = offsets(this.degrees);
    this.factors = new Int32Array(members.length);
    const cursor = this.vertexStarts.slice();
    for (let a = 0; a < this.count; a++) {
      for (let link = this.starts[a]; link < this.starts[a + 1]; link++) this.factors[cursor[members[link]]++] = a;
    }
  }

  membersOf(a) {
    return this.members.subarray(this.starts[a], this.starts[a + 1]);
  }

  factorsOf(v) {
    return this.factors.subarray(this.vertexStarts[v], this.vertexStarts[v + 1]);
  }

  /** The largest factor that holds both vertices, or -1. */
  shared(u, v) {
    if (this.degrees[u] > this.degrees[v]) [u, v] = [v, u];
    const { factors, vertexStarts, sizes } = this;
    let best = -1;
    for (let link = vertexStarts[u]; link < vertexStarts[u + 1]; link++) {
      const a = factors[link];
      let low = vertexStarts[v];
      for (let high = vertexStarts[v + 1] - 1; low < high;) {
        const middle = (low + high) >> 1;
        if (factors[middle] < a) low = middle + 1;
        else high = middle;
      }
      if (factors[low] === a && (best < 0 || sizes[a] > sizes[best])) best = a;
    }
    return best;
  }

  /** An ink for each factor. Clusters that share a vertex get different ones while there are any to spare. */
  get inks() {
    if (this.knownInks) return this.knownInks;
    const inks = new Uint8Array(this.count).fill(INK.edge);
    const used = new Uint8Array(this.n);
    for (let a = 0, turn = 0; a < this.count; a++) {
      if (this.sizes[a] < 3) continue;
      const taken = this.membersOf(a).reduce((mask, v) => mask | used[v], 0);
      let choice = turn++ % N_GROUP_INKS;
      for (let tries = 0; tries < N_GROUP_INKS && taken & (1 << choice); tries++) choice = (choice + 1) % N_GROUP_INKS;
      for (const v of this.membersOf(a)) used[v] |= 1 << choice;
      inks[a] = INK.blue + choice;
    }
    return (this.knownInks = inks);
  }
}

export class Graph {
  constructor({ name, labels, ends }) {
    Object.assign(this, { name, labels, ends, n: labels.length, nEdges: ends.length / 2 });
    this.edges = new Cover(this.n, { sizes: new Uint8Array(this.nEdges).fill(2), members: ends });
    const degrees = (this.degrees = this.edges.degrees);
    this.byDegree = Int32Array.from(labels.keys()).sort((u, v) => degrees[v] - degrees[u] || u - v);
    this.covers = new Map();
  }

  neighbours(v) {
    return this.edges.factorsOf(v).map((edge) => this.ends[2 * edge] ^ this.ends[2 * edge + 1] ^ v);
  }

  async cover(address) {
    if (address === "edges") return this.edges;
    const fields = await load(address);
    if (fields && !this.covers.has(address)) {
      if (this.covers.size >= 8) this.covers.delete(this.covers.keys().next().value);
      this.covers.set(address, new Cover(this.n, fields));
    }
    return this.covers.get(address) ?? null;
  }
}

/** Positions as x, y pairs with y pointing up, their bounds, and how far a vertex typically is from the next. */
export class Layout {
  constructor(positions, alsoInView = []) {
    this.positions = positions;
    this.alsoInView = alsoInView;
    this.version = this.x = this.y = this.width = this.height = 0;
    this.measure();
    this.spacing = typicalGap(positions, positions.length / 2) || Math.max(this.width, this.height);
  }

  measure() {
    const positions = this.alsoInView.length ? [...this.positions, ...this.alsoInView] : this.positions;
    const n = positions.length / 2;
    let [left, right, bottom, top] = n ? [Infinity, -Infinity, Infinity, -Infinity] : [0, 0, 0, 0];
    for (let v = 0; v < n; v++) {
      left = Math.min(left, positions[2 * v]);
      right = Math.max(right, positions[2 * v]);
      bottom = Math.min(bottom, positions[2 * v + 1]);
      top = Math.max(top, positions[2 * v + 1]);
    }
    const span = Math.max(right - left, top - bottom) || 1;
    this.x = (left + right) / 2;
    this.y = -(bottom + top) / 2;
    this.width = Math.max(right - left, span / 100);
    this.height = Math.max(top - bottom, span / 100);
  }
}

function typicalGap(positions, n) {
  const gaps = [];
  for (let u = 0; u < n; u += Math.ceil(n / 100)) {
    let least = Infinity;
    for (let v = 0; v < n; v++) {
      const gap = (positions[2 * u] - positions[2 * v]) ** 2 + (positions[2 * u + 1] - positions[2 * v + 1]) ** 2;
      if (gap > 0 && gap < least) least = gap;
    }
    if (least < Infinity) gaps.push(Math.sqrt(least));
  }
  return gaps.sort((a, b) => a - b)[Math.floor(gaps.length * 0.4)];
}
