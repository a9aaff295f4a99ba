// @ts-check
// The picture of a sketch, in SVG: tinted cliques, one long loop, edges, vertices and the cursor.

import { shorten } from "../dom.js";
import { centre, edgeAt, fitted, hull, overlap, toScreen, toSheet, vertexAt } from "./geometry.js";
import { byLabel } from "./sketch.js";

/** @typedef {import("./sketch.js").Point} Point */
/** @typedef {import("./sketch.js").Vertex} Vertex */
/** @typedef {import("./findings.js").Findings} Findings */
/** @typedef {import("./board.js").Board} Board */
/** @typedef {{findings: Findings | null, loop: import("./findings.js").Loop | null, folded: boolean}} Extras */

const TINTS = ["sky", "green", "purple", "olive", "indigo"]; // blue is for vertices, and orange for the loop
const RADIUS = { least: 4, most: 22, captioned: 6, labelled: 9, unit: 14 }; // pixels; the last at a scale of 1
const LETTER = { width: 6.5, height: 13 }; // pixels, roughly
const LONGEST_LABEL = 18;
const CURSOR_MARGIN = 24;

export class Sheet {
  /** @param {string} description */
  constructor(description) {
    this.root = shape("svg", { class: "fv-sheet", tabindex: 0, role: "application", "aria-label": description });
    this.view = { x: 0, y: 0, scale: 1 };
    /** @type {Point | null} the keyboard's */
    this.cursor = null;
    /** @type {{at: Point, reach: number} | null} the mouse's */
    this.pointer = null;
    /** @type {Map<string, string>} a cluster keeps its tint while it grows */
    this.tints = new Map();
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
    const clusters = findings?.clusters ?? [];
    const tints = this.tint(clusters);
    const aim = this.cursor ? { at: this.cursor, reach: this.reach(0) } : this.pointer;
    const aimed = aim && vertexAt(shown, aim.at, aim.reach);
    const aimedEdge = aim && !aimed && board.tool === "erase" && edgeAt(shown, aim.at, aim.reach / 2);
    const inside = (/** @type {string[]} */ ends) => clusters.some((all) => ends.every((end) => all.includes(end)));
    const edges = folded ? shown.edges.filter((edge) => !inside(edge)) : shown.edges;
    const onLoop = new Set(loop?.vertices);
    const classes = (/** @type {Vertex} */ { label }) => [
      onLoop.has(label) && "fv-on-loop",
      [board.chosen, board.stroke?.label].includes(label) && "fv-chosen",
      label === aimed?.label && "fv-aimed",
    ];
    const square = (/** @type {Point} */ { x, y }, /** @type {number} */ side, /** @type {string} */ tint) =>
      shape("rect", { class: "fv-square", x: x - side / 2, y: y - side / 2, width: side, height: side, style: tint });
    const spokes = (/** @type {Point[]} */ points) => points.map((point) => [point, centre(points)]);
    this.root.dataset.tool = board.tool;
    this.root.dataset.aimed = String(Boolean(aimed || aimedEdge));
    this.root.style.setProperty("--radius", `${radius}px`);
    this.root.replaceChildren(
      ...(folded ? [] : clusters.map((members, i) => path("fv-clique", [hull(placed(members))], "Z", tints[i]))),
      path("fv-loop", loop ? [loopPoints(loop, placed, folded)] : [], "Z"),
      path("fv-edges", [...edges.map(placed), ...(folded ? clusters.map(placed).flatMap(spokes) : [])]),
      path("fv-doomed", aimedEdge ? [placed(aimedEdge)] : []),
      ...(folded ? edges.map((edge) => square(centre(placed(edge)), 0.7 * radius, "--tint: var(--fv-edge)")) : []),
      ...(folded ? clusters.map((members, i) => square(centre(placed(members)), 1.5 * radius, tints[i])) : []),
      ...shown.vertices.map((vertex) => dot(vertex.label, placed([vertex.label])[0], radius, classes(vertex))),
      ...captions(places, radius, [aimed?.label, board.chosen, ...onLoop]),
      ...(this.cursor ? [crosshair(toScreen(view, size, this.cursor), radius + 7)] : []),
    );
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
  return folded || points.length === 2 ? points.flatMap((point, i) => [point, centre(placed(factors[i]))]) : points;
}

/** @param {string} label @param {Point} place @param {number} radius @param {unknown[]} classes */
function dot(label, { x, y }, radius, classes) {
  const names = ["fv-vertex", ...classes.filter(Boolean)].join(" ");
  const group = shape("g", { class: names, transform: `translate(${x} ${y})`, "data-label": label });
  group.append(shape("circle", { r: radius }));
  if (fitsInside(label, radius)) group.append(writing(label, {}));
  return group;
}

/** @param {string} label @param {number} radius */
function fitsInside(label, radius) {
  return radius >= RADIUS.labelled && label.length <= 2;
}

/**
 * The other labels, beneath their vertices. Those that are `wanted` are written wherever no label is yet, and the rest
 * only where they hide no vertex either.
 * @param {Map<string, Point>} places @param {number} radius @param {(string | null | undefined)[]} wanted
 */
function captions(places, radius, wanted) {
  const dots = [...places.values()].map(({ x, y }) => ({ x, y, width: 2 * radius, height: 2 * radius }));
  /** @type {import("./geometry.js").Box[]} */
  const written = [];
  return [...new Set([...wanted, ...(radius >= RADIUS.captioned ? places.keys() : [])])].flatMap((label) => {
    const place = label ? places.get(label) : null;
    if (!label || !place || fitsInside(label, radius)) return [];
    const text = shorten(label, LONGEST_LABEL);
    const y = place.y + radius + LETTER.height / 2 + 2;
    const box = { x: place.x, y, width: LETTER.width * text.length, height: LETTER.height };
    if ([...written, ...(wanted.includes(label) ? [] : dots)].some((other) => overlap(box, other))) return [];
    written.push(box);
    return [writing(text, { class: "fv-caption", x: box.x, y })];
  });
}

/** @param {string} text @param {Record<string, string | number>} attributes */
function writing(text, attributes) {
  return Object.assign(shape("text", attributes), { textContent: text });
}

/** @param {Point} place @param {number} radius */
function crosshair({ x, y }, radius) {
  return shape("circle", { class: "fv-crosshair", cx: x, cy: y, r: radius });
}

/** @param {string} name @param {Point[][]} lines @param {string} [ending] @param {string} [style] */
function path(name, lines, ending = "", style = "") {
  const d = lines.map((points) => `M${points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}${ending}`);
  return shape("path", { class: name, d: d.join(""), style });
}

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  return node;
}
