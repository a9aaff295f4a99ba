// The marks that nodes are drawn with, as paths of radius 1. Shape carries the meaning along with colour.

import { Outline } from "./saving/images.js";
import { INK, theme } from "./theme.js";

const CIRCLE = "M1 0A1 1 0 0 0-1 0A1 1 0 0 0 1 0z";
const OUTLINES = {
  circle: CIRCLE,
  diamond: "M0-1.28L1.28 0 0 1.28-1.28 0z",
  triangle: "M0-1.35L1.25 .9-1.25 .9z",
  hexagon: "M1.1 0L.55 .95-.55 .95-1.1 0-.55-.95 .55-.95z",
  wedge: "M0 1.35L1.25-.9-1.25-.9z",
  square: "M-1-1H1V1H-1z",
  cross: "M-1-.62L-.62-1 0-.38 .62-1 1-.62 .38 0 1 .62 .62 1 0 .38-.62 1-1 .62-.38 0z",
  ring: CIRCLE,
};

export const SHAPE = Object.fromEntries(Object.keys(OUTLINES).map((name, shape) => [name, shape]));
export const N_CATEGORY_SHAPES = 5;
export const PATHS = Object.values(OUTLINES);
const paths = PATHS.map((path) => new Outline(path));

export function drawShape(context, shape, ink, x, y, radius) {
  context.save();
  context.translate(x, y);
  context.scale(radius, radius);
  if (shape === SHAPE.ring) {
    context.fillStyle = theme.inks[INK.background];
    context.strokeStyle = theme.inks[ink];
    context.lineWidth = Math.min(0.9, 2 / radius);
    context.scale(1 - context.lineWidth / 2, 1 - context.lineWidth / 2);
    context.fill(paths[shape]);
    context.stroke(paths[shape]);
  } else {
    if (radius > 2.6) {
      context.strokeStyle = theme.inks[INK.background];
      context.lineWidth = Math.min(0.45, 3 / radius);
      context.stroke(paths[shape]);
    }
    context.fillStyle = theme.inks[ink];
    context.fill(paths[shape]);
  }
  context.restore();
}
