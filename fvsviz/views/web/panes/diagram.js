// @ts-check
// A picture of discs that each stand for many vertices, with lines between them.

import { INK, colourOf, widthOf, write } from "../ink.js";
import { textOn } from "../theme.js";

/** @import { Context, Entry, Point, View } from "../types.js" */

/**
 * @typedef {object} Disc
 * @property {number} x
 * @property {number} y
 * @property {number} radius
 * @property {[number, number][]} slices Pairs of an ink and an amount.
 * @property {string} title
 * @property {() => [string, string][]} facts
 * @property {string} [inside] Written on it, if that fits.
 * @property {string} [name] Written under it, if there is room.
 * @property {number[]} [rings] Inks round it.
 * @property {() => void} [open]
 */

/** @typedef {{ one: Disc, other: Disc, width: number, ink: number, opacity: number }} Line */
/** @typedef {{ discs: Disc[], lines: Line[], legend: Entry[] }} Diagram */

const TOP = -Math.PI / 2;

/** The centre and the radius in pixels. @param {Disc} disc @param {View} view */
export function circleOf({ x, y, radius }, { scale, dx, dy }) {
  return [x * scale + dx, y * scale + dy, radius * scale];
}

/** @param {Diagram} diagram @param {View} view @param {Point} point */
export function discAt({ discs }, view, [left, top]) {
  return discs.find((disc) => {
    const [x, y, radius] = circleOf(disc, view);
    return Math.hypot(left - x, top - y) <= radius + 2;
  });
}

/** @param {Context} context @param {Diagram} diagram @param {View} view */
export function drawDiagram(context, { discs, lines }, view) {
  for (const { one, other, width, ink, opacity } of lines) {
    const [[x0, y0], [x1, y1]] = [circleOf(one, view), circleOf(other, view)];
    context.beginPath();
    context.moveTo(x0, y0);
    context.lineTo(x1, y1);
    Object.assign(context, { strokeStyle: colourOf(ink, opacity), lineWidth: width });
    context.stroke();
  }
  for (const disc of discs) drawDisc(context, disc, circleOf(disc, view));
  const taken = discs.map((disc) => circleOf(disc, view)).map(([x, y, radius]) => [x, y, radius * 0.8, radius * 0.8]);
  for (const disc of discs) {
    const [x, y, radius] = circleOf(disc, view);
    const size = Math.round(Math.max(10, Math.min(20, radius / 2.2)));
    if (disc.inside && radius > 7 && widthOf(context, disc.inside, size) < 1.8 * radius)
      write(context, disc.inside, [x, y], { size, weight: 600, colour: textOn(disc.slices[0][0]) });
    if (!disc.name) continue;
    const half = widthOf(context, disc.name) / 2 + 2;
    const [left, top] = [Math.max(half, Math.min(view.width - half, x)), y + radius + 9];
    const isCovered = taken.some(
      (box) => Math.abs(box[0] - left) < box[2] + half && Math.abs(box[1] - top) < box[3] + 6,
    );
    if (isCovered || x < 0 || x > view.width) continue;
    taken.push([left, top, half, 6]);
    write(context, disc.name, [left, top], { colour: colourOf(INK.text), halo: true });
  }
}

/** @param {Context} context @param {Disc} disc @param {number[]} circle */
function drawDisc(context, { slices, rings = [] }, [x, y, radius]) {
  const total = slices.reduce((sum, [, amount]) => sum + amount, 0);
  let angle = TOP;
  for (const [ink, amount] of slices) {
    context.beginPath();
    if (amount < total) context.moveTo(x, y);
    context.arc(x, y, radius, angle, (angle += (2 * Math.PI * amount) / total));
    context.fillStyle = colourOf(ink);
    context.fill();
  }
  rings.forEach((ink, i) => {
    context.beginPath();
    context.arc(x, y, radius + 3 + 3.5 * i, 0, 2 * Math.PI);
    Object.assign(context, { strokeStyle: colourOf(ink), lineWidth: 2.5 });
    context.stroke();
  });
}
