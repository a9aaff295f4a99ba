// @ts-check
// Selecting several nodes, and dragging a vertex or all that are selected.

import { Echo } from "./echo.js";
import { movesOf } from "./moving.js";

/** @import { Layout, Node, Point, View } from "../types.js" */

/**
 * @typedef {object} Pane
 * @property {View} view
 * @property {{ layout: Layout, nVertices: number, nLines: number, ids: Int32Array, vertexNode: Int32Array } | null} scene
 * @property {{ radii: Float32Array, inks: Uint8Array }} paint
 * @property {(point: Point) => Node | null} nodeAt
 * @property {(node: number) => Point} place
 */

/** @typedef {{ vertices: number[], factors: number[] }} Selection */

const LEAST_RADIUS = 3; // pixels: a drag that starts among smaller vertices pans
export const HEAVY = 60000; // lines that take too long to draw in every frame of a drag

export class Hand {
  /** @type {Set<number>} */
  vertices = new Set();
  /** @type {Set<number>} */
  factors = new Set();
  /** Whether Python wants the selection, so that a plain click selects. */
  isAsked = false;
  echo = new Echo();
  /** The corners of the box being drawn. @type {{ pane: Pane, corners: Point[] } | null} */
  box = null;
  /** Where the vertices of a heavy scene will be dropped. @type {{ nodes: number[], by: Point } | null} */
  carried = null;

  /** @param {{ redraw(): void, send(event: object): void, dropped(layout: Layout): void }} on */
  constructor(on) {
    this.on = on;
  }

  /** @param {Selection | null | undefined} selection Python's. @param {boolean} isReset Whether it numbers other things than before. */
  hear(selection, isReset) {
    if (isReset || this.isAsked !== Boolean(selection)) {
      this.echo = new Echo();
      this.take({ vertices: [], factors: [] });
    }
    this.isAsked = Boolean(selection);
    if (selection && this.echo.isNews([selection.vertices, selection.factors])) this.take(selection);
  }

  /** @param {Selection} selection */
  take({ vertices, factors }) {
    [this.vertices, this.factors] = [new Set(vertices), new Set(factors)];
  }

  /** @param {Node} node */
  toggle({ vertex, factor }) {
    const [set, id] = vertex === undefined ? [this.factors, Number(factor)] : [this.vertices, vertex];
    if (!set.delete(id)) set.add(id);
    this.changed();
  }

  clear() {
    if (!this.vertices.size && !this.factors.size) return;
    this.take({ vertices: [], factors: [] });
    this.changed();
  }

  changed() {
    const [vertices, factors] = [[...this.vertices], [...this.factors]];
    if (this.isAsked) {
      this.echo.send([vertices, factors]);
      this.on.send({ type: "selection", vertices, factors });
    }
    this.on.redraw();
  }

  /** What a drag from a point does, or null if it pans. @param {Pane} pane @param {Point} start @param {boolean} withShift @param {Node} [inspected] */
  grab(pane, start, withShift, inspected) {
    const { scene } = pane;
    if (!scene) return null;
    if (withShift) return this.boxFrom(pane, start);
    const vertex = pane.nodeAt(start)?.vertex;
    if (vertex === undefined || scene.layout.isFixed) return null;
    const isChosen = this.vertices.has(vertex);
    if (!isChosen && vertex !== inspected?.vertex && pane.paint.radii[scene.vertexNode[vertex]] < LEAST_RADIUS)
      return null;
    const nodes = [...(isChosen ? this.vertices : [vertex])].map((v) => scene.vertexNode[v]).filter((i) => i >= 0);
    let at = start;
    const shift = (/** @type {Point} */ to) => {
      movesOf(scene.layout).shift(nodes, (to[0] - at[0]) / pane.view.scale, (at[1] - to[1]) / pane.view.scale);
      at = to;
    };
    return {
      move: (/** @type {Point} */ to) => {
        if (scene.nLines < HEAVY) shift(to);
        else this.carried = { nodes, by: [to[0] - start[0], to[1] - start[1]] };
        this.on.redraw();
      },
      drop: (/** @type {Point} */ to) => {
        shift(to);
        this.carried = null;
        this.on.dropped(scene.layout);
      },
    };
  }

  /** @param {Pane} pane @param {Point} start */
  boxFrom(pane, start) {
    return {
      move: (/** @type {Point} */ to) => {
        this.box = { pane, corners: [start, to] };
        this.on.redraw();
      },
      drop: (/** @type {Point} */ to) => {
        const { scene, paint } = pane;
        for (let node = 0; scene && node < scene.nVertices; node++) {
          const isInside = pane.place(node).every((value, axis) => (value - start[axis]) * (value - to[axis]) <= 0);
          if (isInside && paint.inks[node]) this.vertices.add(scene.ids[node]);
        }
        this.box = null;
        this.changed();
      },
    };
  }
}
