// @ts-check
// Line charts in SVG. In a cell they stand in for plotly, with the little of it that the player's curves use.

import { element, number } from "../dom.js";
import { FONT, theme } from "../theme.js";
import { axis, ticks } from "./scales.js";

/**
 * @typedef {{ name: string, x: number[], y: number[], line: { color: string, width: number } }} Line
 * @typedef {{ title: { text: string } }} Titled
 * @typedef {{ width: number, height: number, xaxis: Titled, yaxis: Titled }} Layout
 * @typedef {HTMLElement & { data: Line[], layout: Layout }} Graph
 */

const LETTER = 7; // pixels across a digit of a tick

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

/**
 * @param {Line[]} lines
 * @param {Layout} layout
 */
function chart(lines, { width, height, xaxis, yaxis }) {
  const { background, grid, muted } = /** @type {Record<string, string>} */ (theme.colours);
  const [across, up] = [Math.max(0, ...lines.flatMap(({ x }) => x)), Math.max(0, ...lines.flatMap(({ y }) => y))];
  const left = 30 + LETTER * number(up).length;
  const [x, y] = [axis(across, left, width - left - 12, false), axis(up, 8, height - 48, true)];
  const [right, bottom] = [left + x._length, y._offset + y._length];
  const toX = (/** @type {number} */ value) => left + x.l2p(value);
  const toY = (/** @type {number} */ value) => y._offset + y.l2p(value);
  const svg = shape(
    "svg",
    { width, height, fill: muted, "font-family": FONT, "font-size": 12, "text-anchor": "middle" },
    shape("rect", { width, height, fill: background }),
    ...ticks(across, x._length / 60).flatMap((value) => [
      shape("path", { d: `M${toX(value)} ${y._offset}V${bottom}`, stroke: grid }),
      shape("text", { x: toX(value), y: bottom + 16 }, number(value)),
    ]),
    ...ticks(up, y._length / 35).flatMap((value) => [
      shape("path", { d: `M${left} ${toY(value)}H${right}`, stroke: grid }),
      shape("text", { x: left - 6, y: toY(value) + 4, "text-anchor": "end" }, number(value)),
    ]),
    shape("text", { x: (left + right) / 2, y: height - 6 }, xaxis.title.text),
    shape("text", { transform: `translate(14 ${bottom / 2}) rotate(-90)` }, yaxis.title.text),
    ...lines.flatMap(({ name, x: steps, y: values, line }, i) => [
      shape("polyline", {
        points: steps.map((step, j) => `${toX(step).toFixed(1)},${toY(values[j]).toFixed(1)}`).join(" "),
        fill: "none",
        stroke: line.color,
        "stroke-width": line.width,
        "stroke-linejoin": "round",
      }),
      shape("text", { x: right - 4, y: 22 + 16 * i, "text-anchor": "end", fill: line.color }, unescaped(name)),
    ]),
  );
  return { svg, axes: { xaxis: x, yaxis: y } };
}

/** @param {string} name as it is written for plotly */
function unescaped(name) {
  return name.replaceAll("%&#123;", "%{").replaceAll("&lt;", "<").replaceAll("&amp;", "&");
}

export const lineCharts = {
  /**
   * @param {Graph} graph
   * @param {Line[]} data
   * @param {Layout} layout
   */
  react(graph, data, layout) {
    const { svg, axes } = chart(data, layout);
    Object.assign(graph, { data, layout, _fullLayout: axes, on() {} }).replaceChildren(svg);
  },

  /**
   * @param {Graph} graph
   * @param {{ format: string, width: number, height: number, scale: number }} wanted
   */
  async toImage({ data, layout }, { format, width, height, scale }) {
    const text = new XMLSerializer().serializeToString(chart(data, { ...layout, width, height }).svg);
    const src = `data:image/svg+xml,${encodeURIComponent(text)}`;
    if (format === "svg") return src;
    const image = element("img", { src });
    await image.decode();
    const canvas = element("canvas", { width: width * scale, height: height * scale });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL();
  },

  /** @param {Graph} graph */
  purge(graph) {
    graph.replaceChildren();
  },
};
