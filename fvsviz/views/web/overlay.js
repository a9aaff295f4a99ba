// What is drawn over a scene: loops, the latest change, the selection and labels.

import { clamp, shorten, vertices } from "./dom.js";
import { groupInk, write } from "./ink.js";
import { SHAPE, drawShape } from "./shapes.js";
import { FONT, INK, textOn, theme, translucent } from "./theme.js";

const CROWD = 450; // with more vertices than this in view, only those that are pointed out are labelled
const NAMED = 16; // vertices of a loop whose labels all stand out
const MAX_LABELS = 130;

/**
 * `marks` may have a `loop` ({ vertices, factors }), `folded` loops (lists of vertices), the `current` vertex,
 * the vertices just `pruned`, the `selected` node, the `centre` of a neighbourhood,
 * `loops` that each get a colour, the user's `hand`, and `veil` to fade the rest behind a loop.
 */
export function drawOverlay(context, scene, paint, view, marks, label) {
  const overlay = new Overlay(context, scene, paint, view);
  overlay.textOf = label ?? ((v) => scene.graph.labels[v]);
  context.lineCap = context.lineJoin = "round";
  if (marks.veil && (marks.loop || marks.loops?.length || marks.folded?.length) && scene.nLines > 150) {
    context.fillStyle = translucent(INK.background, scene.nLines < 2000 ? 0.4 : marks.loops?.length ? 0.64 : 0.55);
    context.fillRect(0, 0, view.width, view.height);
  }
  for (const vertices of marks.folded ?? []) overlay.foldedLoop(vertices);
  marks.loops?.forEach((loop, i) => overlay.longLoop(loop, groupInk(i)));
  if (marks.loop) overlay.longLoop(marks.loop, marks.loopInk ?? INK.text);
  if (marks.selected && scene.nLines > 150) overlay.spokes(marks.selected, INK.text);
  if (marks.current !== undefined) overlay.spokes({ vertex: marks.current }, INK.vermilion);
  overlay.raiseNodes();
  for (const v of marks.pruned ?? []) overlay.ring({ vertex: v }, INK.orange, 2, 1.5);
  if (marks.current !== undefined) overlay.ring({ vertex: marks.current }, INK.vermilion, 3, 4);
  if (marks.centre) overlay.ring(marks.centre, INK.muted, 1.5, 7);
  for (const vertex of marks.hand.vertices) overlay.ring({ vertex }, INK.text, 2, 2);
  for (const factor of marks.hand.factors) overlay.ring({ factor }, INK.text, 2, 5);
  if (marks.selected) overlay.ring(marks.selected, INK.text, 2, 7);
  const first = [
    marks.selected?.vertex,
    marks.centre?.vertex,
    marks.current,
    ...(marks.loop?.vertices.length <= NAMED ? marks.loop.vertices : []),
  ];
  if (marks.hasArrived) overlay.captions(scene.region.cells ?? []);
  return overlay.labels(first.filter((v) => v !== undefined));
}

class Overlay {
  constructor(context, scene, paint, view) {
    Object.assign(this, { context, scene, paint, view, absent: paint.look.moment.absent, raised: new Set() });
    this.loopInks = new Map();
    this.captioned = [];
    this.thickness = clamp(paint.radius * 0.42, 2.5, 5);
  }

  place(node) {
    const { scene, view } = this;
    return [scene.x[node] * view.scale + view.dx, scene.y[node] * view.scale + view.dy];
  }

  stroke(pairs, colour, width, dashes = [], bend = 0) {
    const { context } = this;
    context.beginPath();
    for (const [one, other] of pairs) {
      if (one < 0 || other < 0) continue;
      const [[x0, y0], [x1, y1]] = [this.place(one), this.place(other)];
      context.moveTo(x0, y0);
      context.quadraticCurveTo((x0 + x1) / 2 + bend * (y1 - y0), (y0 + y1) / 2 - bend * (x1 - x0), x1, y1);
      this.raised.add(one).add(other);
    }
    Object.assign(context, { strokeStyle: colour, lineWidth: width });
    context.setLineDash(dashes);
    context.stroke();
    context.setLineDash([]);
  }

  /** The pairs of nodes that lead round a loop: through the squares, where the scene has them. */
  legs({ vertices, factors = [] }) {
    const { scene } = this;
    return vertices.flatMap((u, i) => {
      const v = vertices[(i + 1) % vertices.length];
      // The loop may come from another cover, whose factors are numbered otherwise.
      const holds = (w) => scene.cover.factorsOf(w).includes(factors[i]);
      const factor = !scene.squares ? -1 : holds(u) && holds(v) ? factors[i] : scene.cover.shared(u, v);
      const [one, square, other] = [scene.vertexNode[u], scene.factorNode[factor] ?? -1, scene.vertexNode[v]];
      return square < 0
        ? [[one, other]]
        : [
            [one, square],
            [square, other],
          ];
    });
  }

  foldedLoop(vertices) {
    const legs = this.legs({ vertices });
    this.stroke(legs, theme.inks[INK.background], this.thickness);
    this.stroke(legs, theme.inks[INK.indigo], this.thickness * 0.8, [0.1, this.thickness * 1.5]);
  }

  /** A loop that encloses next to nothing would pass for a line, so its legs bow outwards. */
  bend(legs) {
    let [area, length] = [0, 0];
    for (const [[x0, y0], [x1, y1]] of legs.map((leg) => leg.map((node) => this.place(node)))) {
      area += (x0 * y1 - x1 * y0) / 2;
      length += Math.hypot(x1 - x0, y1 - y0);
    }
    return Math.abs(area) > 0.008 * length ** 2 ? 0 : area < 0 ? -0.2 : 0.2;
  }

  /** The size of each piece that has room for it. */
  captions(cells) {
    const { scale, dx, dy } = this.view;
    for (const { x, y, side, size } of cells) {
      if (side * scale < 76 || size < 2) break;
      const [left, top] = [x * scale + dx, y * scale + dy + this.paint.radius + 8];
      write(this.context, vertices(size), [left, top], { halo: true, size: 11 });
      this.captioned.push([left - 30, top - 6, left + 30, top + 6]);
    }
  }

  longLoop(loop, ink) {
    const { ids, nVertices } = this.scene;
    const cut = (leg) => leg.some((node) => node >= 0 && node < nVertices && this.absent[ids[node]]);
    const legs = this.legs(loop);
    const broken = loop.vertices.some((v) => this.absent[v]);
    const whole = legs.filter((leg) => !cut(leg));
    const bend = this.bend(legs.filter((leg) => !leg.includes(-1)));
    if (!broken) this.stroke(whole, theme.inks[INK.background], this.thickness + 3, [], bend);
    const dashes = broken ? [this.thickness * 1.2, this.thickness * 1.8] : [];
    this.stroke(whole, translucent(ink, broken ? 0.6 : 1), this.thickness * (broken ? 0.7 : 1), dashes, bend);
    if (ink !== INK.text && this.scene.nVertices > 150) for (const node of whole.flat()) this.loopInks.set(node, ink);
  }

  /** A node's lines: for a removed vertex, those that it took with it. */
  spokes(target, ink) {
    const { scene } = this;
    const node = scene.nodeOf(target);
    if (node < 0) return;
    const pairs = [];
    for (let line = 0; line < scene.nLines; line++) {
      if (scene.from[line] !== node && scene.to[line] !== node) continue;
      const other = scene.from[line] ^ scene.to[line] ^ node;
      if (other >= scene.nVertices || !this.absent[scene.ids[other]]) pairs.push([node, other]);
    }
    const width = clamp(this.paint.radius * 0.16, 1, 2);
    const colour = translucent(ink, scene.layout.isFixed ? 0.3 : pairs.length > 40 ? 0.55 : 0.9);
    this.stroke(pairs, colour, width, this.absent[target.vertex] && this.paint.radius > 5 ? [3, 5] : []);
    this.raised.add(node);
  }

  /** Draws again the nodes that lines were drawn over. */
  raiseNodes() {
    const { inks, shapes, radii } = this.paint;
    for (const node of this.raised) {
      if (!inks[node]) continue;
      const radius = this.raised.size > 40 ? radii[node] : Math.max(radii[node], 3.5);
      drawShape(this.context, shapes[node], this.loopInks.get(node) ?? inks[node], ...this.place(node), radius);
    }
  }

  ring(target, ink, width, gap) {
    const node = this.scene.nodeOf(target);
    if (node < 0) return;
    const { context } = this;
    context.beginPath();
    context.arc(...this.place(node), Math.max(this.paint.radii[node], 2) + gap + 1, 0, 2 * Math.PI);
    Object.assign(context, { strokeStyle: theme.inks[ink], lineWidth: width });
    context.stroke();
  }

  /** Labels `first`, then vertices by degree wherever there is room. Returns the texts drawn. */
  labels(first) {
    const { scene, view } = this;
    const inView = (v) => {
      const node = scene.vertexNode[v];
      if (node < 0 || !this.paint.inks[node] || !this.textOf(v)) return false;
      const [x, y] = this.place(node);
      return x > 0 && y > 0 && x < view.width && y < view.height;
    };
    const others = [];
    for (let i = 0; i < scene.byDegree.length && others.length <= CROWD; i++) {
      if (inView(scene.byDegree[i])) others.push(scene.byDegree[i]);
    }
    const isHub = (v) => scene.weights[scene.vertexNode[v]] > 0.15;
    const crowded = others.length > CROWD;
    const discs = crowded || others.length > 150 ? [] : others.map((v) => this.bounds(scene.vertexNode[v]));
    const [taken, texts] = [[...discs, ...this.captioned], []];
    const room = Math.min(MAX_LABELS, (view.width * view.height) / (others.length > 100 ? 7000 : 2000));
    Object.assign(this.context, { textAlign: "center", textBaseline: "middle" });
    for (const v of new Set([
      ...first.filter(inView),
      ...(crowded ? [] : others.length > 150 ? others.filter(isHub) : others),
    ])) {
      const [node, text] = [scene.vertexNode[v], shorten(this.textOf(v), 24)];
      const wanted = first.includes(v);
      if (
        this.labelInside(node, text) ||
        ((wanted || texts.length < room) && this.labelBeside(node, text, taken, wanted))
      ) {
        texts.push(text);
      }
    }
    for (let node = scene.nVertices; scene.cover.names && !crowded && node < scene.nNodes; node++) {
      const [name, [x, y]] = [shorten(scene.cover.names[scene.ids[node]], 24), this.place(node)];
      const isSeen = this.paint.inks[node] && x > 0 && y > 0 && x < view.width && y < view.height;
      if (name && isSeen && texts.length < room && this.labelBeside(node, name, taken, false)) texts.push(name);
    }
    return texts;
  }

  bounds(node) {
    const [[x, y], radius] = [this.place(node), this.paint.radii[node] * 0.8];
    return [x - radius, y - radius, x + radius, y + radius];
  }

  labelInside(node, text) {
    const { context } = this;
    const { radii, shapes, inks } = this.paint;
    if (this.scene.nVertices > 150 || radii[node] < 7.5 || shapes[node] === SHAPE.cross || text.length > 4)
      return false;
    context.font = `600 ${Math.round(clamp(radii[node] * (text.length > 3 ? 0.8 : 1.1), 10, 15))}px ${FONT}`;
    if (context.measureText(text).width > 1.75 * radii[node]) return false;
    context.fillStyle = shapes[node] === SHAPE.ring ? theme.inks[INK.muted] : textOn(inks[node]);
    const [x, y] = this.place(node);
    context.fillText(text, x, y + 0.5);
    return true;
  }

  labelBeside(node, text, taken, wanted) {
    const { context, view } = this;
    context.font = `${wanted ? 700 : 500} ${wanted ? 14 : 12}px ${FONT}`;
    const half = context.measureText(text).width / 2 + 2;
    const [x, y] = this.place(node);
    const gap = Math.max(this.paint.radii[node], 3) + (wanted ? 6 : 1);
    // On a ring a label stands inside it, and around a ring outside.
    const { region, nVertices } = this.scene;
    const [right, down] = [this.scene.x[node], this.scene.y[node]];
    const reach = Math.max(Math.abs(right) / (gap + half), Math.abs(down) / (gap + 8));
    const way = (Math.hypot(right, down) > 1.01 || region.squares?.size < 2 ? 1 : -1) / reach;
    const radial = region.squares && node < nVertices ? [[x + right * way, y + down * way]] : [];
    const beside = [
      [x, y - gap - 8],
      [x, y + gap + 8],
      [x + gap + half, y],
      [x - gap - half, y],
    ];
    for (const [left, top] of radial.length && nVertices > NAMED ? radial : [...radial, ...beside]) {
      const middle = clamp(left, half, view.width - half);
      const [a, b, c, d] = [middle - half, top - 7, middle + half, top + 7];
      if (
        b < view.headroom ||
        d > view.height ||
        taken.some((box) => a < box[2] && c > box[0] && b < box[3] && d > box[1])
      )
        continue;
      taken.push([a, b, c, d]);
      Object.assign(context, {
        strokeStyle: translucent(INK.background, 0.9),
        fillStyle: theme.inks[INK.text],
        lineWidth: 3.5,
      });
      context.strokeText(text, middle, top);
      context.fillText(text, middle, top);
      return true;
    }
    return false;
  }
}
