// @ts-check
// Saves a drawing as PNG or SVG.

import { download } from "../dom.js";
import { theme } from "../theme.js";
import { SvgContext } from "./svg.js";

/** @import { Context } from "../types.js" */

export const IMAGE_RATIO = 2; // pixels of a PNG to one on screen
const KEPT_MILLISECONDS = 60_000; // for which a file's address lasts

/** A path that can also be written as SVG. */
export class Outline extends Path2D {
  /** @param {string} text */
  constructor(text) {
    super(text);
    this.text = text;
  }
}

export function newContext() {
  return /** @type {Context} */ (document.createElement("canvas").getContext("2d"));
}

/** Clears a canvas, and makes its context draw in pixels of the page. @param {Context} context @param {number[]} size */
export function resize(context, [width, height], ratio = Math.min(window.devicePixelRatio, 2)) {
  Object.assign(context.canvas, { width: Math.round(width * ratio), height: Math.round(height * ratio) });
  context.scale(ratio, ratio);
}

/**
 * @param {string} name
 * @param {string} format "png" or "svg"
 * @param {number[]} size
 * @param {(context: Context) => void} draw
 */
export function saveImage(name, format, [width, height], draw) {
  const canvas = newContext();
  const svg = format === "svg" ? new SvgContext(canvas) : null;
  if (!svg) resize(canvas, [width, height], IMAGE_RATIO);
  const context = /** @type {Context} */ (svg ?? canvas);
  context.fillStyle = /** @type {Record<string, string>} */ (theme.colours).background;
  context.fillRect(0, 0, width, height);
  draw(context);
  if (!svg) return download(`${name}.png`, canvas.canvas.toDataURL("image/png"));
  const address = URL.createObjectURL(new Blob([svg.document(width, height)], { type: "image/svg+xml" }));
  download(`${name}.svg`, address);
  setTimeout(() => URL.revokeObjectURL(address), KEPT_MILLISECONDS);
}
