// The legend under a pane, on the page and in a saved picture.
// An entry has `text`, and one of: `ink` with `shape`; several `inks`; a `scale`'s two ends; `ink` with `dashes`.

import { drawing, element, number } from "./dom.js";
import { Outline } from "./saving/images.js";
import { PATHS, SHAPE, drawShape } from "./shapes.js";
import { FONT, INK, scaleInk, theme } from "./theme.js";

const SCALE_WIDTH = 64;

function caption({ text, amount }) {
  return amount === undefined ? text : `${text} (${number(amount)})`;
}

function swatch(shape, ink) {
  const colour = theme.inks[ink];
  const style = shape === SHAPE.ring ? { fill: "none", stroke: colour, "stroke-width": 0.4 } : { fill: colour };
  return drawing(PATHS[shape], "-1.4 -1.4 2.8 2.8", style);
}

function symbols({ text, ink, inks, shape, scale, dashes }) {
  if (scale) {
    const bar = element("i", { style: `background: linear-gradient(to right, ${theme.colours.scale})` });
    return [`${text}: ${scale[0]}`, bar];
  }
  if (dashes)
    return [
      drawing("M0 7h14", "0 0 14 14", { stroke: theme.inks[ink], "stroke-width": 3, "stroke-dasharray": dashes }),
    ];
  return (inks ?? (ink ? [ink] : [])).map((each) => swatch(shape ?? SHAPE.circle, each));
}

export function showLegend(root, entries, terms) {
  const items = entries.map((entry) =>
    element("span", { title: terms[entry.term] }, ...symbols(entry), entry.scale?.[1] ?? caption(entry)),
  );
  root.replaceChildren(...items);
}

/** Draws the entries in rows from (left, top), and returns the height that they took. */
export function drawLegend(context, entries, left, top, width) {
  Object.assign(context, { font: `13px ${FONT}`, textAlign: "left", textBaseline: "middle" });
  let [x, y] = [left, top + 10];
  for (const entry of entries) {
    const text = entry.scale ? `${entry.text}, from ${entry.scale[0]} to ${entry.scale[1]}` : caption(entry);
    const inks = entry.inks ?? (entry.ink ? [entry.ink] : []);
    const lead = entry.scale ? SCALE_WIDTH + 5 : 15 * inks.length + 2;
    const length = lead + context.measureText(text).width;
    if (x > left && x + length > left + width) [x, y] = [left, y + 19];
    for (let i = 0; entry.scale && i < SCALE_WIDTH; i++) {
      context.fillStyle = theme.inks[scaleInk(i / (SCALE_WIDTH - 1))];
      context.fillRect(x + i, y - 5, 1.5, 10);
    }
    if (entry.dashes) {
      Object.assign(context, { strokeStyle: theme.inks[entry.ink], lineWidth: 3 });
      context.setLineDash(entry.dashes);
      context.stroke(new Outline(`M${x} ${y}h14`));
      context.setLineDash([]);
    } else inks.forEach((ink, i) => drawShape(context, entry.shape ?? SHAPE.circle, ink, x + 6 + 15 * i, y, 5));
    context.fillStyle = theme.inks[INK.text];
    context.fillText(text, x + lead, y);
    x += length + 14;
  }
  return y + 10 - top;
}
