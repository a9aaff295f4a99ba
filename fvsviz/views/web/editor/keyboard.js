// @ts-check
// Drawing by keys: the arrows move a cursor, and Enter is a tap where it stands.

import { vertexAt } from "./geometry.js";
import { moveVertex } from "./sketch.js";

/** @typedef {import("./sketch.js").Point} Point */
/** @typedef {import("./board.js").Board} Board */
/** @typedef {{key: string, shiftKey?: boolean}} Key */

export const STEP = 40; // pixels
export const KEY_HELP =
  "Arrows move the cursor, N and P jump to vertices. Enter adds a vertex, or joins two. Delete erases. " +
  "Shift and arrows move a vertex.";

/** @type {Record<string, Point | undefined>} */
const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/**
 * Does what the key asks, and returns where the cursor then is; or null if the key means nothing here.
 * @param {Board} board @param {Point} cursor @param {Key} key
 * @param {number} step the length of a step on the sheet
 * @returns {Point | null}
 */
export function pressKey(board, cursor, { key, shiftKey }, step) {
  const reach = 0.7 * step; // no vertex lies between the steps, and the next step leaves it
  const here = vertexAt(board.sketch, cursor, reach);
  const arrow = ARROWS[key];
  if (arrow) {
    const next = { x: cursor.x + arrow.x * step, y: cursor.y + arrow.y * step };
    if (!shiftKey || !here) return arrive(board, vertexAt(board.sketch, next, reach) ?? next);
    board.commit(moveVertex(board.sketch, here.label, next), `Moved ${here.label}.`);
    return next;
  }
  if (["n", "p"].includes(key.toLowerCase())) {
    const { vertices } = board.sketch;
    const from = here ? vertices.indexOf(here) : null;
    const index = key.toLowerCase() === "n" ? (from ?? -1) + 1 : (from ?? 0) - 1;
    return arrive(board, vertices.at(index % vertices.length) ?? cursor);
  }
  if (key === "Enter" || key === " ") board.tap(cursor, reach);
  else if (key === "Delete" || key === "Backspace") board.erase(cursor, reach);
  else if (key === "Escape") board.choose(null);
  else return null;
  return cursor;
}

/**
 * Says where the cursor is, for those who cannot see it.
 * @param {Board} board @param {Point & {label?: string}} place
 */
function arrive(board, { x, y, label }) {
  const others = board.sketch.edges.flatMap(([a, b]) => (a === label ? [b] : b === label ? [a] : []));
  board.said = label === undefined ? "" : `On ${label}, joined to ${others.join(", ") || "nothing"}.`;
  board.refused = false;
  return { x, y };
}
