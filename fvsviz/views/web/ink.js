// @ts-check
// Inks and text for what is drawn on a canvas.

import { number } from "./dom.js";
import { FONT, INK as UNTYPED, N_GROUP_INKS, theme, translucent } from "./theme.js";

/** @import { Context, Point } from "./types.js" */

export const INK = /** @type {Record<string, number>} */ (UNTYPED);

/** The colour of an ink in the theme in force. @param {number} ink @returns {string} */
export function colourOf(ink, opacity = 1) {
  return opacity < 1 ? translucent(ink, opacity) : theme.inks[ink];
}

/** The ink of one of several things. @param {number} index */
export function groupInk(index) {
  return INK.blue + (index % N_GROUP_INKS);
}

/**
 * @param {Context} context
 * @param {string} text
 * @param {Point} place
 * @param {{ align?: CanvasTextAlign, size?: number, weight?: number, colour?: string, halo?: boolean }} [style]
 */
export function write(context, text, [x, y], style = {}) {
  const { align = "center", size = 12, weight = 400, colour = colourOf(INK.muted), halo = false } = style;
  Object.assign(context, { font: `${weight} ${size}px ${FONT}`, textAlign: align, textBaseline: "middle" });
  Object.assign(context, { fillStyle: colour, strokeStyle: colourOf(INK.background, 0.85), lineWidth: 3.5 });
  context.lineJoin = "round";
  if (halo) context.strokeText(text, x, y);
  context.fillText(text, x, y);
}

const KEPT_WIDTHS = 2000;
/** @type {Map<string, number>} */
const widths = new Map();

/** @param {Context} context @param {string} text */
export function widthOf(context, text, size = 12) {
  const key = `${size} ${text}`;
  if (widths.size > KEPT_WIDTHS) widths.clear();
  if (!widths.has(key)) {
    context.font = `400 ${size}px ${FONT}`;
    widths.set(key, context.measureText(text).width);
  }
  return Number(widths.get(key));
}

const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** A number in few letters, as in 12.5K. @param {number} value */
export function brief(value) {
  return value < 10_000 ? number(value) : COMPACT.format(value);
}
