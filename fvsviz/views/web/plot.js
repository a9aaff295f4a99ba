// A plotly figure in the theme's colours, which keeps its zoom and its fit, and saves as SVG and PNG.

import { box, button, download, iconButton } from "./dom.js";
import { FONT, theme, themed } from "./theme.js";

const CONFIG = {
  displayModeBar: false,
  showSendToCloud: false,
  displaylogo: false,
  showTips: false,
  doubleClick: "autosize",
};

function recolour(value, isColour = false) {
  if (typeof value === "string") return isColour ? themed(value) : value;
  if (Array.isArray(value)) return value.map((item) => recolour(item, isColour));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, recolour(item, name.includes("color"))]),
  );
}

function template() {
  const { background, panel, text, muted, grid, blue, orange, green, purple, sky, olive, indigo, vermilion } =
    theme.colours;
  const axis = {
    gridcolor: grid,
    zerolinecolor: grid,
    linecolor: muted,
    automargin: true,
    tickfont: { color: muted, size: 12 },
    title: { standoff: 6, font: { color: muted, size: 13 } },
  };
  const layout = {
    paper_bgcolor: background,
    plot_bgcolor: background,
    font: { family: FONT, color: text, size: 13 },
    colorway: [blue, orange, green, purple, sky, olive, indigo, vermilion],
    margin: { l: 10, r: 12, t: 34, b: 10 },
    title: { x: 0.01, font: { size: 15 } },
    legend: { bgcolor: "rgba(0,0,0,0)", itemwidth: 56 },
    hoverlabel: { bgcolor: panel, font: { family: FONT, color: text }, namelength: -1 },
    shapedefaults: { line: { color: muted } },
    annotationdefaults: { arrowcolor: muted },
    xaxis: axis,
    yaxis: axis,
  };
  return { layout };
}

export class Plot {
  /** `afterDraw` is called whenever the axes may have moved. */
  constructor(afterDraw = () => {}) {
    Object.assign(this, { afterDraw, name: "chart", turn: 0 });
    this.graph = box("fv-graph");
    this.root = box("fv-plot", this.graph);
    this.tools = box(
      "fv-tools",
      iconButton("fit", "Reset the chart's zoom", () => this.reset()),
      ...["svg", "png"].map((format) => this.saveButton(format)),
    );
    this.observer = new ResizeObserver(() => this.draw());
    this.observer.observe(this.root);
  }

  saveButton(format) {
    const save = async () => download(`${this.name}.${format}`, await this.image(format));
    return Object.assign(button(format.toUpperCase(), save, "Save the chart"), {
      ariaLabel: `Chart as ${format.toUpperCase()}`,
    });
  }

  image(format) {
    const size = { width: Math.max(this.root.clientWidth, 720), height: Math.max(this.root.clientHeight, 440) };
    return Plotly.toImage(this.graph, { format, ...size, scale: format === "png" ? 2 : 1 });
  }

  /** The user's zoom is kept while the axes keep their titles. */
  show(figure) {
    this.figure = figure;
    return this.draw();
  }

  reset() {
    this.turn++;
    this.draw();
  }

  async draw() {
    const { clientWidth: width, clientHeight: height } = this.root;
    if (!this.figure || !width || !height) return;
    const { data, layout } = recolour(this.figure);
    const uirevision = JSON.stringify([layout.uirevision, layout.xaxis?.title, layout.yaxis?.title, this.turn]);
    await Plotly.react(this.graph, data, { ...layout, template: template(), width, height, uirevision }, CONFIG);
    if (!this.listening) this.graph.on("plotly_afterplot", this.afterDraw);
    if (!this.listening) this.graph.on("plotly_click", ({ points }) => this.onClick?.(points[0]));
    this.listening = true;
    this.afterDraw();
  }

  destroy() {
    this.observer.disconnect();
    if (this.listening) Plotly.purge(this.graph);
  }
}
