// @ts-check
// The sketch in hand, its history, and what taps and drags do to it. Mouse, touch and keys all end here.

import { between, distance, edgeAt, vertexAt } from "./geometry.js";
import { EMPTY, addEdge, addVertex, deleteEdge, deleteVertex, hasEdge, moveVertex, nextLabel } from "./sketch.js";

/** @typedef {import("./sketch.js").Point} Point */
/** @typedef {import("./sketch.js").Sketch} Sketch */
/** @typedef {"draw" | "move" | "erase"} Tool */
/** @typedef {{vertices: number, edges: number, farthest: number}} Limits */
/** @typedef {{label: string | null, at: Point, sketch: Sketch}} Stroke a drag, and the sketch if it ends here */

const STEPS_KEPT = 500;
const EDGE_REACH = 0.55; // of the reach for a vertex

export class Board {
  /** @param {Limits} limits @param {() => void} changed called when `sketch` is another */
  constructor(limits, changed) {
    this.limits = limits;
    this.changed = changed;
    this.sketch = EMPTY;
    /** @type {Sketch[]} */
    this.past = [];
    /** @type {Sketch[]} */
    this.future = [];
    /** @type {Tool} */
    this.tool = "draw";
    /** @type {string | null} the first end of an edge, or the vertex to move */
    this.chosen = null;
    /** @type {Stroke | null} */
    this.stroke = null;
    /** What happened last, in words. */
    this.said = "";
    /** Whether that was a refusal. */
    this.refused = false;
  }

  /** What to show: during a drag, what it would leave. */
  get shown() {
    return this.stroke?.sketch ?? this.sketch;
  }

  /** @param {Tool} tool */
  take(tool) {
    this.tool = tool;
    this.cancel();
  }

  cancel() {
    this.chosen = this.stroke = null;
    this.refused = false;
  }

  /** Goes on from a sketch that comes from elsewhere. Undo leads back. @param {Sketch} sketch */
  adopt(sketch) {
    if (this.sketch !== EMPTY || this.past.length) this.past.push(this.sketch);
    this.future = [];
    this.sketch = sketch;
    this.cancel();
  }

  /** One step of the history. @param {Sketch} sketch @param {string} words */
  commit(sketch, words) {
    this.cancel();
    if (sketch === this.sketch) return;
    const refusal = this.refusal(sketch);
    this.refused = Boolean(refusal);
    this.said = refusal || words;
    if (refusal) return;
    this.past = [...this.past, this.sketch].slice(-STEPS_KEPT);
    this.future = [];
    this.sketch = sketch;
    this.changed();
  }

  /** @param {Sketch} sketch */
  refusal({ vertices, edges }) {
    const { limits } = this;
    if (vertices.length > limits.vertices) return `A drawing holds at most ${limits.vertices} vertices.`;
    if (edges.length > limits.edges) return `A drawing holds at most ${limits.edges} edges.`;
    const outside = vertices.some(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) > limits.farthest);
    return outside ? "The sheet ends here." : "";
  }

  undo() {
    this.travel(this.past, this.future, "Undone.");
  }

  redo() {
    this.travel(this.future, this.past, "Redone.");
  }

  /** @param {Sketch[]} from @param {Sketch[]} to @param {string} words */
  travel(from, to, words) {
    const sketch = from.pop();
    if (!sketch) return;
    to.push(this.sketch);
    this.sketch = sketch;
    this.said = words;
    this.cancel();
    this.changed();
  }

  clear() {
    if (this.sketch.vertices.length) this.commit(EMPTY, "The sheet is empty.");
    this.tool = "draw";
  }

  /** @param {Point} point @param {number} reach how far from a vertex still counts as on it */
  tap(point, reach) {
    const { sketch, chosen } = this;
    const label = vertexAt(sketch, point, reach)?.label ?? null;
    if (this.tool === "erase") this.erase(point, reach);
    else if (label !== null && chosen !== null && label !== chosen && this.tool === "draw") this.toggle(chosen, label);
    else if (label !== null) this.choose(label === chosen ? null : label);
    else if (this.tool === "draw") this.commit(addVertex(sketch, point), `Added vertex ${nextLabel(sketch)}.`);
    else if (chosen !== null) this.commit(moveVertex(sketch, chosen, point), `Moved ${chosen}.`);
  }

  /** @param {string | null} label */
  choose(label) {
    this.cancel();
    this.chosen = label;
    this.said = label === null ? "Nothing is chosen." : `Chose ${label}.`;
  }

  /** @param {string} one @param {string} other */
  toggle(one, other) {
    const joined = hasEdge(this.sketch, [one, other]);
    const words = `${joined ? "Parted" : "Joined"} ${one} and ${other}.`;
    this.commit((joined ? deleteEdge : addEdge)(this.sketch, [one, other]), words);
  }

  /** @param {Point} point @param {number} reach */
  erase(point, reach) {
    const [sketch, words] = erased(this.sketch, point, reach);
    this.commit(sketch, words);
  }

  /** Starts a drag, unless the tool has nothing to do from here. @param {Point} at @param {number} reach */
  begin(at, reach) {
    const label = vertexAt(this.sketch, at, reach)?.label ?? null;
    if (label === null && this.tool !== "erase") return false;
    this.cancel();
    this.stroke = { label, at, sketch: this.sketch };
    return true;
  }

  /** @param {Point} at @param {number} reach */
  drag(at, reach) {
    if (!this.stroke) return;
    const { label, at: before } = this.stroke;
    let { sketch } = this.stroke;
    if (this.tool === "erase") {
      const steps = Math.ceil(distance(before, at) / (reach * EDGE_REACH)) || 1; // a quick stroke misses nothing
      for (let i = 0; i <= steps; i++) [sketch] = erased(sketch, between(before, at, i / steps), reach);
    } else if (label !== null) {
      sketch = this.tool === "move" ? moveVertex(this.sketch, label, at) : joined(this.sketch, label, at, reach);
    }
    this.stroke = { label, at, sketch };
  }

  /** A whole drag is one step of the history. */
  end() {
    const words = { draw: "Added an edge.", move: `Moved ${this.stroke?.label}.`, erase: "Erased." }[this.tool];
    if (this.stroke) this.commit(this.stroke.sketch, words);
  }
}

/** @param {Sketch} sketch @param {Point} point @param {number} reach @returns {[Sketch, string]} */
function erased(sketch, point, reach) {
  const vertex = vertexAt(sketch, point, reach);
  if (vertex) return [deleteVertex(sketch, vertex.label), `Deleted ${vertex.label}.`];
  const edge = edgeAt(sketch, point, reach * EDGE_REACH);
  return edge ? [deleteEdge(sketch, edge), `Parted ${edge.join(" and ")}.`] : [sketch, ""];
}

/**
 * With an edge to the vertex at this point, or to a new one there.
 * @param {Sketch} sketch @param {string} label @param {Point} point @param {number} reach
 */
function joined(sketch, label, point, reach) {
  const other = vertexAt(sketch, point, reach);
  return addEdge(other ? sketch : addVertex(sketch, point), [label, other?.label ?? nextLabel(sketch)]);
}
