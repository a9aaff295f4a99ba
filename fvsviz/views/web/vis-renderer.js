// Draws small scenes with vis-network, the library that pyvis ships. Physics is off, so nothing ever has to settle.

import { box } from "./dom.js";
import { drawShape } from "./shapes.js";
import { INK, translucent } from "./theme.js";

const MAX_NODES = 2000;
const MAX_LINES = 6000;
const MAX_HULLS = 400;

export function suitsVis(scene) {
  const isFew = scene.region.vertices !== null && scene.nVertices <= 150;
  return (isFew && scene.nLines <= 3 * MAX_LINES) || (scene.nNodes <= MAX_NODES && scene.nLines <= MAX_LINES);
}

export class VisRenderer {
  name = "vis-network";

  constructor(scene) {
    this.scene = scene;
    this.root = box("fv-layer");
    // vis-network rounds what it is given to whole numbers, so its world is larger than the scene's.
    this.unit = 1e6 / Math.max(scene.layout.width, scene.layout.height);
    const nodes = Array.from({ length: scene.nNodes }, (_, id) => ({
      id,
      x: scene.x[id] * this.unit,
      y: scene.y[id] * this.unit,
    }));
    const edges = Array.from({ length: scene.nLines }, (_, id) => ({ id, from: scene.from[id], to: scene.to[id] }));
    const ctxRenderer = ({ ctx, id }) => ({
      drawNode: () => this.drawNode(ctx, id),
      nodeDimensions: { width: 1, height: 1 },
    });
    this.network = new vis.Network(
      this.root,
      { nodes, edges },
      {
        autoResize: false,
        physics: false,
        layout: { improvedLayout: false, randomSeed: 0 },
        interaction: { dragNodes: false, dragView: false, zoomView: false, selectable: false },
        nodes: { shape: "custom", ctxRenderer },
        edges: { smooth: false, chosen: false, color: { inherit: false } },
      },
    );
    this.network.on("beforeDrawing", (context) => this.drawHulls(context));
    this.canvas = this.root.querySelector("canvas");
    this.canvas.parentElement.removeAttribute("tabindex");
  }

  /**
   * Takes over a scene that differs only in its cover, since a new network is slow to build.
   * @param {import("./scene.js").Scene} scene
   * @returns {boolean} whether it could
   */
  adopt(scene) {
    const old = this.scene;
    if (scene.graph !== old.graph || scene.region !== old.region || scene.region.vertices) return false;
    if (scene.squares || old.squares) return false;
    this.scene = scene;
    this.paint = null; // it was the old cover's
    return true;
  }

  draw(paint, view, ratio) {
    const { network, scene } = this;
    Object.assign(this, { paint, view, ratio });
    const size = `${view.width} ${view.height} ${ratio}`;
    if (size !== this.size) {
      this.size = size;
      network.canvas._determinePixelRatio = () => ratio;
      network.setSize(`${view.width}px`, `${view.height}px`);
    }
    // Styles and the view are set in place: through a DataSet, a scrub would cost a rebuild of every edge.
    const scale = view.scale / this.unit;
    Object.assign(network.body.view, { scale, translation: { x: view.dx, y: view.dy } });
    for (let id = 0; id < scene.nNodes; id++)
      Object.assign(network.body.nodes[id], { x: scene.x[id] * this.unit, y: scene.y[id] * this.unit });
    const crowding = Math.min(1, Math.sqrt((view.width * view.height * paint.radius) / 5000 / (scene.nLines + 1)));
    const colours = new Map();
    for (let line = 0; line < scene.nLines; line++) {
      const ink = paint.lines[line];
      const opacity = !ink ? (scene.nLines < 300 && paint.showsGone ? 0.4 : 0) : 0.25 + 0.55 * crowding;
      if (!colours.has(ink))
        colours.set(ink, { color: translucent(ink || INK.faint, opacity), inherit: false, opacity: 1 });
      const width = ink > INK.faint ? 0.7 + paint.radius * 0.13 * crowding : 0.6 + paint.radius * 0.06;
      const dashes = !ink && opacity > 0 && [2 / scale, 4 / scale];
      Object.assign(network.body.edges[line].options, { color: colours.get(ink), width: width / scale, dashes });
    }
    network.body.nodeIndices.sort((one, other) => paint.layers[one] - paint.layers[other] || one - other);
    network.renderer._redraw();
  }

  /** Runs `draw` with the context in pixels of the pane. */
  inPixels(context, draw) {
    if (!this.paint) return;
    context.save();
    context.setTransform?.(this.ratio, 0, 0, this.ratio, 0, 0);
    draw(this.paint, (node) => [
      this.scene.x[node] * this.view.scale + this.view.dx,
      this.scene.y[node] * this.view.scale + this.view.dy,
    ]);
    context.restore();
  }

  drawNode(context, node) {
    this.inPixels(context, ({ inks, shapes, radii }, place) => {
      if (inks[node]) drawShape(context, shapes[node], inks[node], ...place(node), radii[node]);
    });
  }

  /** A tinted patch under each cluster. */
  drawHulls(context) {
    const { cover, squares, vertexNode, region, nVertices } = this.scene;
    if (squares || this.paint?.look.lines !== "cluster") return;
    const near = region.vertices
      ? new Set([...region.vertices].flatMap((v) => [...cover.factorsOf(v)]))
      : cover.sizes.keys();
    const inks = this.paint.look.factorInks ?? cover.inks;
    const isShown = (a) => inks[a] !== INK.faint && (region.cover !== cover || region.squares.has(a));
    const clusters = [...near].filter((a) => cover.sizes[a] > 2 && isShown(a));
    if (clusters.length > Math.min(MAX_HULLS, 1.5 * nVertices)) return;
    this.inPixels(context, ({ look, radius }, place) => {
      for (const a of clusters) {
        const members = [...cover.membersOf(a)].filter((v) => this.paint.inks[vertexNode[v]] && !look.moment.absent[v]);
        if (members.length < 2) continue;
        traceHull(
          context,
          members.map((v) => place(vertexNode[v])),
          radius * 1.35 + 2,
        );
        context.fillStyle = translucent(inks[a], clusters.length > 30 ? 0.1 : 0.2);
        context.fill();
      }
    });
  }

  destroy() {
    this.network.destroy();
  }
}

/** The convex hull of the points, grown by `padding`. */
function traceHull(context, points, padding) {
  const half = (sorted) => {
    const chain = [];
    for (const point of sorted) {
      while (chain.length > 1 && turn(chain.at(-2), chain.at(-1), point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  points.sort((p, q) => p[0] - q[0] || p[1] - q[1]);
  const hull = [...half(points), ...half(points.reverse())];
  const outward = (p, q) => Math.atan2(q[1] - p[1], q[0] - p[0]) - Math.PI / 2;
  context.beginPath();
  hull.forEach((point, i) => {
    context.arc(...point, padding, outward(hull.at(i - 1), point), outward(point, hull[(i + 1) % hull.length]));
  });
}

function turn(p, q, r) {
  return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
}
