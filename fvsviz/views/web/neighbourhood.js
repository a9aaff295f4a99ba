// The vertices near some others, with a layout of their own. It needs no layout of the whole network.

import { Layout } from "./graph.js";

const MAX_SHOWN = 120;
const SWEEPS = 80;

/** A region for a scene: the nearest `vertices` within `depth` edges of `seeds`, their `layout`, and the `total`. */
export function neighbourhood(graph, seeds, depth) {
  const seen = new Set(seeds);
  let ring = [...seeds];
  let shown = ring.slice(0, MAX_SHOWN);
  for (let step = 0; step < depth; step++) {
    const next = [];
    for (const v of ring) for (const u of graph.neighbours(v)) if (!seen.has(u) && seen.add(u)) next.push(u);
    ring = next.sort((u, v) => graph.degrees[v] - graph.degrees[u] || u - v);
    shown = shown.concat(ring.slice(0, MAX_SHOWN - shown.length));
  }
  return {
    vertices: Int32Array.from(shown),
    layout: new Layout(stressLayout(distances(graph, shown))),
    total: seen.size,
  };
}

export function distances(graph, shown) {
  const place = new Map(shown.map((v, i) => [v, i]));
  const near = shown.map((v) => [...graph.neighbours(v)].filter((u) => place.has(u)).map((u) => place.get(u)));
  return shown.map((_, source) => {
    const found = new Map([[source, 0]]);
    for (const [i, distance] of found) for (const j of near[i]) if (!found.has(j)) found.set(j, distance + 1);
    return shown.map((_, j) => found.get(j) ?? 3);
  });
}

/** Moves each vertex in turn to where its distances to the others are best kept, starting from a spiral. */
export function stressLayout(wanted) {
  const n = wanted.length;
  const places = new Float32Array(2 * n);
  for (let i = 0; i < n; i++)
    places.set(
      [Math.cos(2.4 * i), Math.sin(2.4 * i)].map((c) => c * Math.sqrt(i / n)),
      2 * i,
    );
  for (let sweep = 0; sweep < SWEEPS && n > 1; sweep++) {
    for (let i = 0; i < n; i++) {
      let x = 0,
        y = 0,
        total = 0;
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        const dx = places[2 * i] - places[2 * j];
        const dy = places[2 * i + 1] - places[2 * j + 1];
        const stretch = wanted[i][j] / (Math.sqrt(dx * dx + dy * dy) || 1e-6);
        const weight = wanted[i][j] ** -2;
        x += weight * (places[2 * j] + dx * stretch);
        y += weight * (places[2 * j + 1] + dy * stretch);
        total += weight;
      }
      places.set([x / total, y / total], 2 * i);
    }
  }
  return places;
}
