// @ts-check
// A chart of our own on a canvas, with a legend. It keeps its fit, and saves as SVG and PNG.

import { box, button } from "../dom.js";
import { drawLegend, showLegend } from "../legend.js";
import { newContext, resize, saveImage } from "../saving/images.js";

/** @import { Context, Entry } from "../types.js" */

const LEAST_SAVED = [720, 400]; // pixels

export class Sheet {
  name = "chart";
  /** @type {Entry[]} */
  entries = [];
  size = [0, 0];
  context = newContext();

  /** @param {(context: Context, size: number[], onScreen: boolean) => void} paint */
  constructor(paint) {
    this.paint = paint;
    this.context.canvas.className = "fv-layer";
    /** @type {HTMLElement} */
    this.surface = box("fv-plot", this.context.canvas);
    /** @type {HTMLElement} */
    this.legend = box("fv-key");
    /** @type {HTMLElement} */
    this.root = box("fv-figure", this.legend, this.surface);
    const saver = (/** @type {string} */ format) =>
      Object.assign(
        button(format, () => this.save(format.toLowerCase()), "Save the chart"),
        { ariaLabel: `Chart as ${format}` },
      );
    /** @type {HTMLElement} */
    this.tools = box("fv-tools", saver("SVG"), saver("PNG"));
    this.observer = new ResizeObserver(() => {
      this.size = [this.surface.clientWidth, this.surface.clientHeight];
      this.draw();
    });
    this.observer.observe(this.surface);
  }

  /** @param {Entry[]} entries */
  draw(entries = this.entries) {
    this.entries = entries;
    showLegend(this.legend, entries, {});
    if (!this.size[0] || !this.size[1]) return;
    resize(this.context, this.size);
    this.paint(this.context, this.size, true);
  }

  /** @param {string} format */
  save(format) {
    const [width, height] = this.size.map((length, axis) => Math.max(length, LEAST_SAVED[axis]));
    const legend = drawLegend(newContext(), this.entries, 10, 0, width - 20);
    saveImage(this.name, format, [width, height + legend + 6], (context) => {
      this.paint(context, [width, height], false);
      drawLegend(context, this.entries, 10, height, width - 20);
    });
  }

  destroy() {
    this.observer.disconnect();
  }
}
