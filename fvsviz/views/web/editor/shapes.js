// @ts-check
// The shapes on the sheet, as plain values, and the SVG that follows them.

import { shorten } from "../dom.js";
import { hull, overlap } from "./geometry.js";

/** @typedef {import("./sketch.js").Point} Point */
/** @typedef {{tag: string, attributes: Record<string, string | number>, parts: (Shape | string)[]}} Shape */

const [CAPTIONED, LABELLED] = [6, 9]; // the least radius of a vertex with a label beneath it, and within it
const LETTER = { width: 6.5, height: 13 }; // pixels, roughly
const LONGEST_LABEL = 18;

/** @param {string} tag @param {Shape["attributes"]} attributes @param {Shape["parts"]} parts @returns {Shape} */
export function shape(tag, attributes, ...parts) {
  return { tag, attributes, parts };
}

/** @param {Shape} shape @returns {SVGElement} */
export function nodeOf({ tag, attributes, parts }) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...parts.map((part) => (typeof part === "string" ? part : nodeOf(part))));
  return node;
}

/**
 * Makes these the shapes of `root`. Those that it has already are left alone, so that the browser paints only where
 * an edit has changed something.
 * @param {Element} root @param {Shape[]} shapes @param {Map<string, Element>} before what the last call returned
 */
export function follow(root, shapes, before) {
  const nodes = new Map(
    shapes.map((shape) => {
      const key = JSON.stringify(shape);
      return [key, before.get(key) ?? nodeOf(shape)];
    }),
  );
  for (const [key, node] of before) if (!nodes.has(key)) node.remove();
  let next = root.firstChild;
  for (const node of nodes.values()) {
    if (node === next) next = node.nextSibling;
    else root.insertBefore(node, next);
  }
  return nodes;
}

/** @param {string} name @param {Point[]} points */
export function line(name, points) {
  return shape("path", { class: name, d: `M${points.map(written).join("L")}` });
}

/** @param {Point} centre @param {number} side @param {string} style */
export function square({ x, y }, side, style) {
  return shape("rect", { class: "fv-square", x: x - side / 2, y: y - side / 2, width: side, height: side, style });
}

/** @param {string} label @param {Point} place @param {number} radius @param {unknown[]} classes */
export function dot(label, { x, y }, radius, classes) {
  const names = ["fv-vertex", ...classes.filter(Boolean)].join(" ");
  const parts = [shape("circle", { r: radius }), ...(fitsInside(label, radius) ? [shape("text", {}, label)] : [])];
  return shape("g", { class: names, transform: `translate(${x} ${y})`, "data-label": label }, ...parts);
}

/** @param {string} label @param {number} radius */
function fitsInside(label, radius) {
  return radius >= LABELLED && label.length <= 2;
}

/**
 * The other labels, beneath their vertices. Those that are `wanted` are written wherever no label is yet, and the rest
 * only where they hide no vertex either.
 * @param {Map<string, Point>} places @param {number} radius @param {(string | null | undefined)[]} wanted
 */
export function captions(places, radius, wanted) {
  const dots = [...places.values()].map(({ x, y }) => ({ x, y, width: 2 * radius, height: 2 * radius }));
  /** @type {import("./geometry.js").Box[]} */
  const taken = [];
  return [...new Set([...wanted, ...(radius >= CAPTIONED ? places.keys() : [])])].flatMap((label) => {
    const place = label ? places.get(label) : null;
    if (!label || !place || fitsInside(label, radius)) return [];
    const text = shorten(label, LONGEST_LABEL);
    const y = place.y + radius + LETTER.height / 2 + 2;
    const box = { x: place.x, y, width: LETTER.width * text.length, height: LETTER.height };
    if ([...taken, ...(wanted.includes(label) ? [] : dots)].some((other) => overlap(box, other))) return [];
    taken.push(box);
    return [shape("text", { class: "fv-caption", x: box.x, y }, text)];
  });
}

/** @param {Point} place @param {number} radius */
export function crosshair({ x, y }, radius) {
  return shape("circle", { class: "fv-crosshair", cx: x, cy: y, r: radius });
}

/**
 * The hull of these points with a rounded margin, as one outline: a thick stroke would have to be blended as a layer
 * of its own, which is slow.
 * @param {Point[]} points @param {number} margin @param {string} style
 */
export function halo(points, margin, style) {
  const corners = hull(points);
  const sides = corners.map((from, i) => {
    const to = corners[(i + 1) % corners.length];
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    return [from, to].map(({ x, y }) => written({ x: x + margin * Math.sin(angle), y: y - margin * Math.cos(angle) }));
  });
  const arcs = sides.map(([, end], i) => `L${end}A${margin} ${margin} 0 0 1 ${sides[(i + 1) % sides.length][0]}`);
  return shape("path", { class: "fv-clique", d: `M${sides[0][0]}${arcs.join("")}`, style });
}

/** @param {Point} point */
function written({ x, y }) {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}
