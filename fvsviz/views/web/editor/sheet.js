// @ts-check
// The picture of a sketch, in SVG: tinted cliques, one long loop, edges, vertices and the cursor.

import { centre, edgeAt, fitted, toScreen, toSheet, vertexAt } from "./geometry.js";
import { captions, crosshair, dot, follow, halo, line, nodeOf, shape, square } from "./shapes.js";
import { byLabel } from "./sketch.js";

/** @typedef {import("./sketch.js").Point} Point */
/** @typedef {import("./sketch.js").Vertex} Vertex */
/** @typedef {import("./findings.js").Findings} Findings */
/** @typedef {import("./board.js").Board} Board */
/** @typedef {{findings: Findings | null, loop: import("./findings.js").Loop | null, folded: boolean}} Extras */

const TINTS = ["sky", "green", "purple", "olive", "indigo"]; // blue is for vertices, and orange for the loop
const RADIUS = { least: 4, most: 22, unit: 14 }; // pixels; the last at a scale of 1
const HALO = 1.55; // radii from a member to the rim of its cluster
const CURSOR_MARGIN = 24;

export class Sheet {
  /** @param {string} description */
  constructor(description) {
    this.root = nodeOf(
      shape("svg", { class: "fv-sheet", tabindex: 0, role: "application", "aria-label": description }),
    );
    this.view = { x: 0, y: 0, scale: 1 };
    /** @type {Point | null} the keyboard's */
    this.cursor = null;
    /** @type {{at: Point, reach: number} | null} the mouse's */
    this.pointer = null;
    /** @type {Map<string, string>} a cluster keeps its tint while it grows */
    this.tints = new Map();
    /** @type {Map<string, Element>} */
    this.nodes = new Map();
  }

  get size() {
    return { width: this.root.clientWidth, height: this.root.clientHeight };
  }

  get radius() {
    return Math.max(RADIUS.least, Math.min(RADIUS.most, RADIUS.unit * this.view.scale ** 0.75));
  }

  /** On the sheet, how far from a vertex's centre a pointer still hits it. @param {number} pixels beyond its rim */
  reach(pixels) {
    return (this.radius + pixels) / this.view.scale;
  }

  /** @param {Point} point on the screen */
  at(point) {
    return toSheet(this.view, this.size, point);
  }

  /** @param {Point[]} points */
  fit(points) {
    this.view = fitted(points, this.size);
  }

  /** Moves the view just enough to show this point. @param {Point} point */
  reveal(point) {
    const { view, size } = this;
    const within = (/** @type {number} */ middle, /** @type {number} */ value, /** @type {number} */ pixels) => {
      const room = (pixels / 2 - CURSOR_MARGIN) / view.scale;
      return Math.max(value - room, Math.min(value + room, middle));
    };
    this.view = { ...view, x: within(view.x, point.x, size.width), y: within(view.y, point.y, size.height) };
  }

  /** @param {Board} board @param {Extras} extras */
  paint(board, { findings, loop, folded }) {
    const { view, size, radius } = this;
    const { shown } = board;
    const places = new Map([...byLabel(shown)].map(([label, vertex]) => [label, toScreen(view, size, vertex)]));
    const placed = (/** @type {string[]} */ labels) => labels.map((label) => /** @type {Point} */ (places.get(label)));
    const aim = this.cursor ? { at: this.cursor, reach: this.reach(0) } : this.pointer;
    const aimed = aim && vertexAt(shown, aim.at, aim.reach);
    const aimedEdge = aim && !aimed && board.tool === "erase" && edgeAt(shown, aim.at, aim.reach / 2);
    const clusters = findings?.clusters ?? [];
    const tints = this.tint(clusters);
    const inside = (/** @type {string[]} */ ends) => clusters.some((all) => ends.every((end) => all.includes(end)));
    const edges = folded ? shown.edges.filter((edge) => !inside(edge)) : shown.edges;
    const onLoop = new Set(loop?.vertices);
    const classes = (/** @type {Vertex} */ { label }) => [
      onLoop.has(label) && "fv-on-loop",
      [board.chosen, board.stroke?.label].includes(label) && "fv-chosen",
      label === aimed?.label && "fv-aimed",
    ];
    const spokes = (/** @type {Point[]} */ points) => points.map((point) => [point, centre(points)]);
    this.root.dataset.tool = board.tool;
    this.root.dataset.aimed = String(Boolean(aimed || aimedEdge));
    this.root.style.setProperty("--radius", `${radius}px`);
    const lines = [...edges.map(placed), ...(folded ? clusters.map(placed).flatMap(spokes) : [])];
    const shapes = [
      ...(folded ? [] : clusters.map((members, i) => halo(placed(members), HALO * radius, tints[i]))),
      ...(loop ? [line("fv-loop", loopPoints(loop, placed, folded))] : []),
      ...lines.map((ends) => line("fv-edges", ends)),
      ...(aimedEdge ? [line("fv-doomed", placed(aimedEdge))] : []),
      ...(folded ? edges.map((edge) => square(centre(placed(edge)), 0.7 * radius, "--tint: var(--fv-edge)")) : []),
      ...(folded ? clusters.map((members, i) => square(centre(placed(members)), 1.5 * radius, tints[i])) : []),
      ...shown.vertices.map((vertex) => dot(vertex.label, placed([vertex.label])[0], radius, classes(vertex))),
      ...captions(places, radius, [aimed?.label, board.chosen, ...onLoop]),
      ...(this.cursor ? [crosshair(toScreen(view, size, this.cursor), radius + 7)] : []),
    ];
    this.nodes = follow(this.root, shapes, this.nodes);
  }

  /**
   * A style for each cluster: the tint that its first three members had, or the one that its neighbours use least.
   * @param {string[][]} clusters
   */
  tint(clusters) {
    const names = clusters.map((members) => members.slice(0, 3).join("\0"));
    const chosen = names.map((name, i) => (names.indexOf(name) === i ? this.tints.get(name) : undefined));
    clusters.forEach((members, i) => {
      if (chosen[i]) return;
      const near = clusters.map((others) => (others.some((label) => members.includes(label)) ? clusters.length : 1));
      const uses = TINTS.map((tint) => near.reduce((sum, weight, j) => sum + (chosen[j] === tint ? weight : 0), 0));
      chosen[i] = TINTS[uses.indexOf(Math.min(...uses))];
    });
    this.tints = new Map(names.map((name, i) => [name, String(chosen[i])]));
    return chosen.map((tint) => `--tint: var(--fv-${tint})`);
  }
}

/**
 * Along the edges; or through the squares, where those are shown or the loop would be a mere line.
 * @param {import("./findings.js").Loop} loop @param {(labels: string[]) => Point[]} placed @param {boolean} folded
 */
function loopPoints({ vertices, factors }, placed, folded) {
  const points = placed(vertices);
  const through = folded || points.length === 2;
  return [...points.flatMap((point, i) => (through ? [point, centre(placed(factors[i]))] : [point])), points[0]];
}
