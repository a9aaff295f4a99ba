// The nodes and lines of one pane. Vertices come first among the nodes, then factors. Here y points down.

import { movesOf } from "./controls/moving.js";
import { clamp } from "./dom.js";
import { SHAPE } from "./shapes.js";
import { INK } from "./theme.js";

const ROOMY = 60; // up to so many vertices are drawn alike, and large enough to hold their labels

/** The factors that two or more of the vertices are in. */
function factorsAmong(cover, vertices) {
  const [met, found] = [new Int32Array(cover.count), []];
  for (const v of vertices) for (const a of cover.factorsOf(v)) if (++met[a] === 2) found.push(a);
  return found;
}

export class Scene {
  /**
   * `region` is { layout, vertices }: all of the network if `vertices` is null, else those, in the layout's order.
   * With `squares` the factor graph is shown, and with `plainPairs` its two-member factors are lines.
   */
  constructor({ graph, cover, region, squares, plainPairs }) {
    Object.assign(this, { graph, cover, region, squares, plainPairs, layout: region.layout });
    const shown = region.vertices ?? Int32Array.from(graph.labels.keys());
    this.nVertices = shown.length;
    this.vertexNode = new Int32Array(graph.n).fill(-1);
    this.factorNode = new Int32Array(squares ? cover.count : 0).fill(-1);
    const source = squares ? cover : graph.edges;
    const only = region.cover === cover ? region.squares : null;
    const factors = !region.vertices ? null : squares && only ? [...only.keys()] : factorsAmong(source, shown);
    const links = factors?.reduce((sum, a) => sum + source.sizes[a], 0) ?? source.members.length;
    const room = shown.length + (squares ? (factors?.length ?? source.count) : 0);
    [this.x, this.y, this.ids] = [new Float32Array(room), new Float32Array(room), new Int32Array(room)];
    [this.from, this.to, this.owners] = [0, 1, 2].map(() => new Int32Array(links / (squares ? 1 : 2)));
    this.nNodes = this.nLines = this.version = 0;
    shown.forEach((v) => (this.vertexNode[v] = this.addNode(v)));
    const inside = (u, v) => [...cover.factorsOf(u)].some((a) => only.has(a) && cover.factorsOf(v).includes(a));
    for (const a of factors ?? source.sizes.keys())
      if (squares || !only || inside(...source.membersOf(a))) this.addFactor(source, a);
    // A square keeps its offset from the middle of its members when those are dragged.
    this.offsets = new Float32Array(2 * (this.nNodes - this.nVertices));
    if (squares) this.place(movesOf(region.layout).original);
    for (let node = this.nVertices, i = 0; node < this.nNodes; node++, i += 2) {
      const a = this.ids[node];
      const given = only?.get(a) ?? (!region.vertices && source.positions?.subarray(2 * a, 2 * a + 2));
      if (given) this.offsets.set([given[0] - this.x[node], -given[1] - this.y[node]], i);
    }
    this.byDegree = region.vertices ? graph.byDegree.filter((v) => this.vertexNode[v] >= 0) : graph.byDegree;
    // How much of a hub each vertex is: 0 up to the median degree, and 1 for the highest if that is far above it.
    const [most, median] = [0, graph.n >> 1].map((rank) => Math.sqrt(graph.degrees[graph.byDegree[rank]]));
    const hub = (v) => Math.max(0, Math.sqrt(graph.degrees[v]) - median) / Math.max(most - median, 3);
    this.weights = Float32Array.from(shown, (v) => (shown.length > ROOMY ? hub(v) : 0));
  }

  /** Sets the vertices to these positions, and the squares amid them. */
  place(positions) {
    const { x, y, from, to, nVertices, nNodes, offsets } = this;
    for (let node = 0; node < nVertices; node++) {
      x[node] = positions[2 * node];
      y[node] = -positions[2 * node + 1];
    }
    for (let line = 0; line < this.nLines && nNodes > nVertices;) {
      const [square, first] = [to[line], line];
      let [right, down] = [0, 0];
      for (; line < this.nLines && to[line] === square; line++) {
        right += x[from[line]];
        down += y[from[line]];
      }
      if (square < nVertices) continue;
      x[square] = right / (line - first) + offsets[2 * (square - nVertices)];
      y[square] = down / (line - first) + offsets[2 * (square - nVertices) + 1];
    }
    this.version++;
  }

  addNode(id) {
    this.ids[this.nNodes] = id;
    return this.nNodes++;
  }

  addLine(from, to, owner) {
    this.from[this.nLines] = from;
    this.to[this.nLines] = to;
    this.owners[this.nLines++] = owner;
  }

  addFactor(source, a) {
    const nodes = [];
    for (let link = source.starts[a]; link < source.starts[a + 1]; link++) {
      if (this.vertexNode[source.members[link]] >= 0) nodes.push(this.vertexNode[source.members[link]]);
    }
    if (nodes.length < 2) return;
    if (!this.squares || (this.plainPairs && source.sizes[a] === 2)) return this.addLine(nodes[0], nodes[1], a);
    const square = this.addNode(a);
    this.factorNode[a] = square;
    for (const node of nodes) this.addLine(node, square, a);
  }

  /** The factor that each line lies in. */
  get lineFactors() {
    if (this.squares || this.cover === this.graph.edges) return this.owners;
    const { cover, ids, from, to } = this;
    return (this.knownFactors ??= from.subarray(0, this.nLines).map((node, i) => cover.shared(ids[node], ids[to[i]])));
  }

  /** { vertex } or { factor }. */
  describe(node) {
    return node < this.nVertices ? { vertex: this.ids[node] } : { factor: this.ids[node] };
  }

  nodeOf({ vertex, factor }) {
    return (vertex === undefined ? this.factorNode[factor] : this.vertexNode[vertex]) ?? -1;
  }

  /** The radius in pixels of an ordinary vertex. */
  radius(scale) {
    const gap = this.layout.spacing * scale;
    const sparse = Math.min(
      gap * (this.squares ? 0.22 : 0.33) * (this.nVertices > ROOMY ? 0.6 : 1),
      (this.squares ? 1.6 : 1.9) * Math.sqrt(gap),
    );
    return clamp(
      sparse + 0.75,
      clamp(75 / Math.sqrt(this.nNodes), 0.6, 2.4),
      this.nVertices > 150 ? 9 : this.nVertices > ROOMY ? 11 : 15,
    );
  }

  /** The ink, shape, radius and layer of each node, and the ink of each line. Ink 0 is not drawn. */
  paint(look, scale, { sizes }, coreOnly) {
    const { nNodes, nVertices, ids, cover } = this;
    const [inks, shapes, layers] = [0, 1, 2].map(() => new Uint8Array(nNodes));
    const radii = new Float32Array(nNodes);
    const radius = this.radius(scale);
    const absent = look.moment.absent;
    for (let node = 0; node < nVertices; node++) {
      const v = ids[node];
      const faint = look.inks[v] === INK.faint;
      inks[node] = look.inks[v];
      shapes[node] = look.shapes[v];
      // Half of the crosses lie on top and half below, so that in a crowd neither they nor the living hide the other.
      layers[node] = faint ? 0 : (absent[v] ? v % 2 : look.onTop?.(v)) ? 4 : absent[v] ? 2 : 3;
      const size = sizes
        ? Math.min(radius * sizes[v], radius + 6 * sizes[v] - 6, 24) +
          (radius < 2 ? Math.max(0, sizes[v] - 1) * 2.5 : 0)
        : radius + this.weights[node] * Math.min(3.5, 0.6 + 1.3 * radius);
      radii[node] =
        absent[v] && this.layout.isFixed
          ? radius
          : absent[v]
            ? Math.max(size * 0.8, Math.min(3.4, radius * 1.7))
            : faint && radius < 8
              ? size * 0.85
              : size;
    }
    const clusterInks = look.lines === "cluster" ? (look.factorInks ?? cover.inks) : null;
    for (let node = nVertices; node < nNodes; node++) {
      const a = ids[node];
      let left = 0;
      for (let link = cover.starts[a]; link < cover.starts[a + 1]; link++) left += 1 - absent[cover.members[link]];
      const idle = left < 2 || (look.factorsInPlay && !look.factorsInPlay[a]);
      inks[node] = !left ? INK.none : idle ? INK.faint : clusterInks ? clusterInks[a] : INK.muted;
      shapes[node] = SHAPE.square;
      layers[node] = idle ? 0 : 1;
      radii[node] = radius * (cover.sizes[a] > 2 ? 0.68 : 0.42) * (radius < 5 ? 1.3 : 1);
    }
    const core = coreOnly && look.moment.core;
    for (let node = 0; core && node < nNodes; node++)
      if (!(node < nVertices ? core.vertices : core.factors)[ids[node]]) inks[node] = INK.none;
    const lines = this.paintLines(look, inks, clusterInks);
    return { inks, shapes, radii, layers, radius, look, lines, showsGone: !coreOnly && !this.layout.isFixed };
  }

  paintLines(look, inks, clusterInks) {
    const { from, to, ids, nVertices } = this;
    const lines = new Uint8Array(this.nLines);
    const absent = look.moment.absent;
    const factors = clusterInks && this.lineFactors;
    const byVertex = look.lines === "vertex";
    for (let line = 0; line < lines.length; line++) {
      const one = from[line];
      const other = to[line];
      if (!inks[one] || !inks[other] || absent[ids[one]] || (other < nVertices && absent[ids[other]])) continue;
      if (inks[one] === INK.faint || inks[other] === INK.faint) lines[line] = INK.faint;
      else if (factors) lines[line] = clusterInks[factors[line]] ?? INK.edge;
      else lines[line] = byVertex && (other >= nVertices || inks[one] === inks[other]) ? inks[one] : INK.edge;
    }
    return lines;
  }
}
