// @ts-check
// Mouse, pen and touch: a tap, a drag that the tool takes, a drag of the sheet, or a pinch.

import { between, distance, panned, zoomed } from "./geometry.js";

/** @typedef {import("./sketch.js").Point} Point */

const SLOP = { mouse: 5, finger: 10 }; // pixels that a tap may wander
const REACH = { mouse: 7, finger: 15 }; // pixels beyond a vertex's rim that still hit it
const WHEEL = 0.0015; // of zoom for each pixel scrolled

/** @param {import("./sheet.js").Sheet} sheet @param {import("./board.js").Board} board @param {() => void} redraw */
export function followPointers(sheet, board, redraw) {
  const surface = sheet.root;
  /** @type {Map<number, Point>} */
  const down = new Map();
  /** @type {Point | null} where a press began, while it may still be a tap */
  let pressed = null;

  const place = (/** @type {MouseEvent} */ event) => {
    const { left, top } = surface.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  const kind = (/** @type {PointerEvent} */ event) => (event.pointerType === "touch" ? "finger" : "mouse");
  const reach = (/** @type {PointerEvent} */ event) => sheet.reach(REACH[kind(event)]);

  /** @param {PointerEvent} event */
  function press(event) {
    if (event.button === 2) board.erase(sheet.at(place(event)), reach(event));
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    down.set(event.pointerId, place(event));
    pressed = down.size === 1 ? place(event) : null;
    board.stroke = sheet.cursor = null;
  }

  /** @param {PointerEvent} event */
  function move(event) {
    const [before, now] = [down.get(event.pointerId), place(event)];
    sheet.pointer = kind(event) === "mouse" ? { at: sheet.at(now), reach: reach(event) } : null;
    if (!before || (pressed && distance(pressed, now) < SLOP[kind(event)])) return;
    if (pressed) board.begin(sheet.at(pressed), reach(event));
    pressed = null;
    down.set(event.pointerId, now);
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    if (board.stroke) board.drag(sheet.at(now), reach(event));
    else if (other) pinch(other, before, now);
    else sheet.view = panned(sheet.view, before, now);
  }

  /** @param {Point} still @param {Point} before @param {Point} now */
  function pinch(still, before, now) {
    const [from, to] = [between(still, before, 0.5), between(still, now, 0.5)];
    const factor = distance(still, now) / (distance(still, before) || 1);
    sheet.view = panned(zoomed(sheet.view, factor, sheet.at(from)), from, to);
  }

  /** @param {PointerEvent} event */
  function lift(event) {
    if (!down.delete(event.pointerId)) return;
    if (event.type === "pointercancel") board.cancel();
    else if (pressed) board.tap(sheet.at(pressed), reach(event));
    else board.end();
    pressed = null;
  }

  /** @param {WheelEvent} event */
  function wheel(event) {
    event.preventDefault();
    sheet.view = zoomed(sheet.view, Math.exp(-event.deltaY * WHEEL), sheet.at(place(event)));
  }

  surface.addEventListener("pointerdown", press);
  surface.addEventListener("pointermove", move);
  surface.addEventListener("pointerup", lift);
  surface.addEventListener("pointercancel", lift);
  surface.addEventListener("pointerleave", () => (sheet.pointer = null));
  surface.addEventListener("wheel", wheel, { passive: false });
  surface.addEventListener("contextmenu", (event) => event.preventDefault());
  for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel", "pointerleave", "wheel"])
    surface.addEventListener(type, redraw, { passive: true });
}
