// @ts-check
// Neighbours in one array, which is what searches need.

import { once } from "./work.js";

/** @import { Graph } from "../types.js" */

/** @typedef {{ starts: Int32Array, neighbours: Int32Array }} Adjacency */

/** @type {(graph: Graph) => Adjacency} */
export const adjacencyOf = once(({ n, ends, edges }) => {
  const [neighbours, cursor] = [new Int32Array(ends.length), edges.vertexStarts.slice(0, n)];
  for (let i = 0; i < ends.length; i++) neighbours[cursor[ends[i]]++] = ends[i ^ 1];
  return { starts: edges.vertexStarts, neighbours };
});

/** Of some vertices alone, numbered by their place in the list. @param {Graph} graph @param {Int32Array} vertices */
export function adjacencyAmong(graph, vertices) {
  const whole = adjacencyOf(graph);
  const place = new Int32Array(graph.n).fill(-1);
  vertices.forEach((v, i) => (place[v] = i));
  const starts = new Int32Array(vertices.length + 1);
  const neighbours = new Int32Array(vertices.reduce((sum, v) => sum + graph.degrees[v], 0));
  let used = 0;
  vertices.forEach((v, i) => {
    for (let link = whole.starts[v]; link < whole.starts[v + 1]; link++)
      if (place[whole.neighbours[link]] >= 0) neighbours[used++] = place[whole.neighbours[link]];
    starts[i + 1] = used;
  });
  return { starts, neighbours };
}

/**
 * A breadth-first search among the vertices whose `depth` is -1. Sets their depths, and returns them as found.
 *
 * @param {Adjacency} adjacency
 * @param {number} source
 * @param {Int32Array} depth
 * @param {Int32Array} queue Room for the result.
 * @param {Int32Array} [parent]
 */
export function spread({ starts, neighbours }, source, depth, queue, parent) {
  let found = 1;
  queue[0] = source;
  depth[source] = 0;
  for (let i = 0; i < found; i++) {
    const v = queue[i];
    for (let link = starts[v]; link < starts[v + 1]; link++) {
      const u = neighbours[link];
      if (depth[u] !== -1) continue;
      depth[u] = depth[v] + 1;
      queue[found++] = u;
      if (parent) parent[u] = v;
    }
  }
  return queue.subarray(0, found);
}
