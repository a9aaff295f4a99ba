// @ts-check
// The way in for a notebook's cell: a frame that brings its own scripts and data, and follows the notebook's theme.

import { element } from "../dom.js";
import { show } from "../main.js";
import { channels } from "../theme.js";
import { lineCharts } from "./lines.js";

const THEME_PAUSE = 700; // milliseconds between looks at the notebook's theme, which announces no change

/**
 * @param {HTMLElement} parent
 * @param {{ vis: string, styles: string, parts: Record<string, string>, properties: object }} content
 */
export function fill(parent, { vis, styles, parts, properties }) {
  document.documentElement.classList.add("fv-cell");
  document.head.append(
    element("style", {}, styles),
    element("script", {}, vis),
    ...Object.entries(parts).map(([id, data]) => element("script", { id, type: "text/plain" }, data)),
  );
  Object.assign(globalThis, { Plotly: lineCharts });
  // The wheel scrolls the notebook until the picture has been clicked.
  addEventListener("wheel", (event) => document.hasFocus() || event.ctrlKey || event.stopPropagation(), true);
  /** @type {boolean | undefined} */
  let shown;
  const follow = () => {
    const dark = notebookIsDark();
    if (dark !== shown) show(parent, "cell", properties, (shown = dark));
  };
  follow();
  setInterval(follow, THEME_PAUSE);
}

/** Judged by the colour of the text around the frame, which suits every kind of notebook. */
function notebookIsDark() {
  if (!frameElement) return matchMedia("(prefers-color-scheme: dark)").matches;
  const [red, green, blue] = channels(getComputedStyle(frameElement).color);
  return red + green + blue > 384;
}
