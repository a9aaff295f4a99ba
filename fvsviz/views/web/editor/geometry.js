// @ts-check
// What lies under a point, the outline of a cluster, and the view of the sheet.

import { byLabel } from "./sketch.js";

/** @typedef {import("./sketch.js").Point} Point */
/** @typedef {import("./sketch.js").Sketch} Sketch */
/** @typedef {{x: number, y: number, scale: number}} View the sheet's point at the centre, and pixels for each unit */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {Point & Size} Box by its centre */

const SCALES = { least: 0.02, most: 4, fitted: 1.25 };
const MARGIN = 40; // pixels round a fitted drawing

/** @param {Point} a @param {Point} b */
export function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** @param {Point[]} points @returns {Point} */
export function centre(points) {
  const sum = points.reduce((total, { x, y }) => ({ x: total.x + x, y: total.y + y }), { x: 0, y: 0 });
  return { x: sum.x / points.length, y: sum.y / points.length };
}

/** @param {Box} a @param {Box} b */
export function overlap(a, b) {
  return 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
}

/** The nearest vertex within `reach`. @param {Sketch} sketch @param {Point} point @param {number} reach */
export function vertexAt(sketch, point, reach) {
  return nearest(sketch.vertices, (vertex) => distance(vertex, point), reach);
}

/** The nearest edge within `reach`. @param {Sketch} sketch @param {Point} point @param {number} reach */
export function edgeAt(sketch, point, reach) {
  const places = byLabel(sketch);
  const away = (/** @type {string[]} */ edge) => {
    const [a, b] = edge.map((label) => /** @type {Point} */ (places.get(label)));
    const along = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / (distance(a, b) ** 2 || 1);
    return distance(point, between(a, b, Math.max(0, Math.min(1, along))));
  };
  return nearest(sketch.edges, away, reach);
}

/** @param {Point} a @param {Point} b @param {number} share @returns {Point} */
export function between(a, b, share) {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

/** @template T @param {T[]} things @param {(thing: T) => number} away @param {number} reach @returns {T | null} */
function nearest(things, away, reach) {
  let [best, least] = [/** @type {T | null} */ (null), reach];
  for (const thing of things) {
    const gap = away(thing);
    if (gap <= least) [best, least] = [thing, gap];
  }
  return best;
}

/** The corners of the convex hull, in order. @param {Point[]} points @returns {Point[]} */
export function hull(points) {
  const sorted = [...points].sort((a, b) => a.x - b.x || a.y - b.y);
  const half = (/** @type {Point[]} */ along) => {
    const chain = /** @type {Point[]} */ ([]);
    for (const c of along) {
      while (chain.length > 1) {
        const [a, b] = chain.slice(-2);
        if ((b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x)) break;
        chain.pop();
      }
      chain.push(c);
    }
    return chain.slice(0, -1);
  };
  return [...half(sorted), ...half(sorted.reverse())];
}

/** @param {View} view @param {Size} size @param {Point} point on the sheet @returns {Point} */
export function toScreen(view, size, { x, y }) {
  return { x: (x - view.x) * view.scale + size.width / 2, y: (y - view.y) * view.scale + size.height / 2 };
}

/** @param {View} view @param {Size} size @param {Point} point on the screen @returns {Point} */
export function toSheet(view, size, { x, y }) {
  return { x: (x - size.width / 2) / view.scale + view.x, y: (y - size.height / 2) / view.scale + view.y };
}

/** Zoomed about a point of the sheet. @param {View} view @param {number} factor @param {Point} fixed @returns {View} */
export function zoomed(view, factor, fixed) {
  const scale = Math.max(SCALES.least, Math.min(SCALES.most, view.scale * factor));
  return { ...between(fixed, view, view.scale / scale), scale };
}

/** Moved by so many pixels. @param {View} view @param {Point} from @param {Point} to @returns {View} */
export function panned({ x, y, scale }, from, to) {
  return { x: x - (to.x - from.x) / scale, y: y - (to.y - from.y) / scale, scale };
}

/** A view of all the points. @param {Point[]} points @param {Size} size @returns {View} */
export function fitted(points, size) {
  if (!points.length) return { x: 0, y: 0, scale: 1 };
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [low, high] = [Math.min, Math.max].map((pick) => ({ x: pick(...xs), y: pick(...ys) }));
  const room = (/** @type {number} */ pixels, /** @type {number} */ span) => (pixels - 2 * MARGIN) / (span || 1);
  const scale = Math.min(SCALES.fitted, room(size.width, high.x - low.x), room(size.height, high.y - low.y));
  return { ...between(low, high, 0.5), scale: Math.max(SCALES.least, scale) };
}
