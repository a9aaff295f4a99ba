// @ts-check
// A scene drawn shape by shape, for a picture that is saved as SVG.

import { INK, colourOf } from "../ink.js";
import { drawShape } from "../shapes.js";

/** @import { Context, View } from "../types.js" */

const MOST_PATHS = 4000; // lines are joined into so many: where those cross they darken, as on screen

/**
 * @param {Context} context
 * @param {{ x: Float32Array, y: Float32Array, from: Int32Array, to: Int32Array, nNodes: number, nLines: number }} scene
 * @param {{ lines: Uint8Array, inks: Uint8Array, shapes: Uint8Array, layers: Uint8Array, radii: Float32Array, radius: number }} paint
 * @param {View} view
 */
export function drawVectors(context, scene, paint, { width, height, scale, dx, dy }) {
  const [x, y] = [scene.x.map((each) => each * scale + dx), scene.y.map((each) => each * scale + dy)];
  const beyond = (/** @type {number} */ node, margin = 0) =>
    +(x[node] < -margin) |
    (+(x[node] > width + margin) << 1) |
    (+(y[node] < -margin) << 2) |
    (+(y[node] > height + margin) << 3);
  const seen = [...paint.lines.keys()].filter((i) => paint.lines[i] && !(beyond(scene.from[i]) & beyond(scene.to[i])));
  const crowding = Math.min(1, Math.sqrt((width * height * paint.radius) / 5000 / (seen.length + 1)));
  const batch = Math.ceil(seen.length / MOST_PATHS);
  for (const ink of [...new Set(paint.lines)].sort((a, b) => a - b)) {
    const lines = seen.filter((i) => paint.lines[i] === ink);
    context.strokeStyle = colourOf(ink, Math.min(0.8, 0.04 + 1.6 * crowding));
    context.lineWidth = 0.6 + (ink > INK.faint ? paint.radius * 0.13 * crowding : 0);
    for (let first = 0; first < lines.length; first += batch) {
      context.beginPath();
      for (const line of lines.slice(first, first + batch)) {
        context.moveTo(x[scene.from[line]], y[scene.from[line]]);
        context.lineTo(x[scene.to[line]], y[scene.to[line]]);
      }
      context.stroke();
    }
  }
  const nodes = [...paint.inks.keys()].filter((node) => paint.inks[node] && !beyond(node, paint.radii[node]));
  for (const node of nodes.sort((one, other) => paint.layers[one] - paint.layers[other]))
    drawShape(context, paint.shapes[node], paint.inks[node], x[node], y[node], paint.radii[node]);
}
