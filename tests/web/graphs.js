// Seeded random networks for the unit tests.

import { Graph } from "../../fvsviz/views/web/graph.js";

export function randomNumbers(seed) {
  let state = seed * 7919 + 1;
  return (below) => (state = (state * 48271) % 2147483647) % below;
}

export function graphOf(n, pairs) {
  const simple = new Map(pairs.filter(([u, v]) => u !== v).map((pair) => [String(pair.toSorted()), pair]));
  const labels = Array.from({ length: n }, (_, v) => String(v));
  return new Graph({ name: "", labels, ends: Int32Array.from([...simple.values()].flat()) });
}

export function randomGraph(n, edges, random) {
  return graphOf(
    n,
    Array.from({ length: edges }, () => [random(n), random(n)]),
  );
}

/** The distance from `source` to each vertex that it reaches along the edges that are `open`. */
export function distances(graph, source, open) {
  const found = new Map([[source, 0]]);
  for (const [v, distance] of found)
    for (const u of graph.neighbours(v)) if (!found.has(u) && open(v, u)) found.set(u, distance + 1);
  return found;
}

export function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}
