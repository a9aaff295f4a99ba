// @ts-check
// Vertices that the user has dragged. Every view of a network shares one layout, and so sees them.

import { once } from "../analysis/work.js";
import { Echo } from "./echo.js";

/** @import { Layout } from "../types.js" */

/** @typedef {{ vertices: Iterable<number>, positions: Iterable<number> }} Moved */

class Moves {
  echo = new Echo();
  /** @type {Set<number>} */
  moved = new Set();

  /** @param {Layout} layout */
  constructor(layout) {
    this.layout = layout;
    this.original = layout.positions.slice();
  }

  /** @param {Iterable<number>} places In the layout. @param {number} right @param {number} up */
  shift(places, right, up) {
    for (const i of places) {
      this.layout.positions[2 * i] += right;
      this.layout.positions[2 * i + 1] += up;
      this.moved.add(i);
    }
    this.layout.version++;
  }

  /** @param {Moved} moved */
  set({ vertices, positions }) {
    const values = [...positions];
    this.layout.positions.set(this.original);
    this.moved = new Set(vertices);
    [...vertices].forEach((v, i) => this.layout.positions.set(values.slice(2 * i, 2 * i + 2), 2 * v));
    this.layout.version++;
    this.layout.measure();
  }

  /** @param {Moved} moved What Python holds. */
  hear({ vertices, positions }) {
    const value = { vertices: [...vertices], positions: [...positions] };
    if (this.echo.isNews(value) && (value.vertices.length || this.moved.size)) this.set(value);
  }

  /** The event that tells Python of them all. */
  report() {
    const vertices = [...this.moved];
    const value = {
      vertices,
      positions: vertices.flatMap((v) => [...this.layout.positions.subarray(2 * v, 2 * v + 2)]),
    };
    this.echo.send(value);
    return { type: "moved", ...value };
  }
}

/** @type {(layout: Layout) => Moves} */
export const movesOf = once((layout) => new Moves(layout));
