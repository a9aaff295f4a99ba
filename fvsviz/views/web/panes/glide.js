// @ts-check
// Vertices on their way from where they stood on screen to their new places.

/** @import { View } from "../types.js" */

export class Glide {
  began = performance.now();

  /** @param {{ x: Float32Array, y: Float32Array, nVertices: number }} scene @param {View} view @param {number} milliseconds */
  constructor({ x, y, nVertices }, { scale, dx, dy }, milliseconds) {
    this.milliseconds = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : milliseconds;
    this.from = new Float32Array(2 * nVertices).map((_, i) =>
      i & 1 ? y[i >> 1] * scale + dy : x[i >> 1] * scale + dx,
    );
  }

  /** The positions of this instant, or null once they have arrived. @param {Float32Array} targets @param {View} view */
  now(targets, { scale, dx, dy }) {
    const time = (performance.now() - this.began) / this.milliseconds;
    if (!(time < 1)) return null;
    const left = (1 - time) ** 2 * (1 + 2 * time);
    return targets.map((target, i) => {
      const start = (i & 1 ? dy - this.from[i] : this.from[i] - dx) / scale;
      return target + (start - target) * left;
    });
  }
}
