// Saves the panes of a stage as one PNG or SVG, with their titles and legends.

import { INK, colourOf, write } from "./ink.js";
import { drawLegend } from "./legend.js";
import { newContext, saveImage } from "./saving/images.js";

const [MARGIN, HEADING] = [12, 30];

export function saveSnapshot(panes, name, format) {
  const legends = panes.map((pane) => drawLegend(newContext(), pane.entries, 0, 0, pane.view.width));
  const width = panes.reduce((sum, pane) => sum + pane.view.width + MARGIN, MARGIN);
  const height = HEADING + panes[0].view.height + Math.max(...legends) + MARGIN;
  saveImage(name || "network", format, [width, height], (context) => {
    let left = MARGIN;
    for (const pane of panes) {
      const { view, renderer, overlay, entries, content } = pane;
      const frame = [left, HEADING, view.width, view.height];
      if (format === "svg") context.within(frame, () => pane.drawVectors(context));
      else for (const layer of renderer ? [renderer.canvas, overlay] : [overlay]) context.drawImage(layer, ...frame);
      const style = { align: "left", size: 15, weight: 600, colour: colourOf(INK.text) };
      write(context, content.title, [left, HEADING / 2 + 2], style);
      drawLegend(context, entries, left, HEADING + view.height + 4, view.width);
      left += view.width + MARGIN;
    }
  });
}
