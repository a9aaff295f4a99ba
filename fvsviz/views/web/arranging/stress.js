// @ts-check
// A layout for thousands of vertices in a moment. It keeps the distances to a few pivots and to near vertices
// (Ortmann, Klimenta and Brandes, 2016), and starts from pivot MDS (Brandes and Pich, 2007).

import { spread } from "../analysis/adjacency.js";

/** @import { Adjacency } from "../analysis/adjacency.js" */

const PIVOTS = 32;
const EFFORT = 14_000_000; // pairs looked at, which is about a fifth of a second
const SWEEPS = [10, 120];
const COUSINS = 4; // vertices two edges away that each one keeps its distance from in a sweep

/** The same shape, turned so that its longest axis lies flat, as a pane does. @param {Float32Array} places */
export function level(places) {
  const n = places.length / 2;
  const [xs, ys] = [0, 1].map((axis) => {
    const values = places.filter((_, i) => (i & 1) === axis);
    const mean = values.reduce((sum, value) => sum + value, 0) / n;
    return values.map((value) => value - mean);
  });
  const angle = Math.atan2(2 * dot(xs, ys), dot(xs, xs) - dot(ys, ys)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return places.map((_, i) => (i & 1 ? ys[i >> 1] * cos - xs[i >> 1] * sin : xs[i >> 1] * cos + ys[i >> 1] * sin));
}

/** x, y pairs, with neighbours about 1 apart. @param {Adjacency} adjacency */
export function sparseStress(adjacency) {
  const { starts, neighbours } = adjacency;
  const n = starts.length - 1;
  const { pivots, distances, shares } = choosePivots(adjacency, Math.min(PIVOTS, n));
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const places = project(distances, n).map((value) => value + random() - 0.5);
  const anyOf = (/** @type {number} */ v) => neighbours[starts[v] + Math.floor(random() * (starts[v + 1] - starts[v]))];
  const sums = new Float64Array(3);
  /** @type {(v: number, u: number, distance: number, weight: number) => void} */
  const pull = (v, u, distance, weight) => {
    if (u === v) return;
    const dx = places[2 * v] - places[2 * u];
    const dy = places[2 * v + 1] - places[2 * u + 1];
    const stretch = distance / (Math.sqrt(dx * dx + dy * dy) || 1);
    sums[0] += weight * (places[2 * u] + dx * stretch);
    sums[1] += weight * (places[2 * u + 1] + dy * stretch);
    sums[2] += weight;
  };
  const sweeps = Math.max(SWEEPS[0], Math.min(SWEEPS[1], EFFORT / (n * (PIVOTS + COUSINS) + starts[n])));
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let v = 0; v < n; v++) {
      sums.fill(0);
      for (let link = starts[v]; link < starts[v + 1]; link++) pull(v, neighbours[link], 1, 1);
      for (let i = 0; i < COUSINS && starts[v] < starts[v + 1]; i++) pull(v, anyOf(anyOf(v)), 2, 0.25);
      for (let p = 0; p < pivots.length; p++) {
        const distance = distances[p][v];
        pull(v, pivots[p], distance, shares[p] / (distance * distance));
      }
      if (!sums[2]) continue;
      places[2 * v] = sums[0] / sums[2];
      places[2 * v + 1] = sums[1] / sums[2];
    }
  }
  return loosen(places);
}

/** Where all are a few edges apart, most crowd the middle. They move outwards, in the same order. @param {Float32Array} places */
function loosen(places) {
  const n = places.length / 2;
  const middle = [0, 1].map((axis) => places.reduce((sum, value, i) => sum + ((i & 1) === axis ? value : 0), 0) / n);
  const radii = new Float32Array(n).map((_, v) => Math.hypot(places[2 * v] - middle[0], places[2 * v + 1] - middle[1]));
  const order = [...radii.keys()].sort((u, v) => radii[u] - radii[v]);
  const [median, outermost] = [radii[order[n >> 1]], radii[order[n - 1]]];
  const crowding = Math.min(0.7, 3.5 * (0.5 - median / outermost));
  if (!(crowding > 0)) return places;
  order.forEach((v, rank) => {
    const stretch = 1 - crowding + (crowding * outermost * Math.sqrt(rank / n)) / (radii[v] || 1);
    for (const axis of [0, 1]) places[2 * v + axis] = middle[axis] + (places[2 * v + axis] - middle[axis]) * stretch;
  });
  return places;
}

/** Pivots far from each other, their distances to all, and their weights. @param {Adjacency} adjacency @param {number} count */
function choosePivots(adjacency, count) {
  const n = adjacency.starts.length - 1;
  const [queue, nearest, owner] = [new Int32Array(n), new Int32Array(n).fill(n + 1), new Int32Array(n)];
  const [pivots, distances] = [[0], /** @type {Int32Array[]} */ ([])];
  for (let p = 0; p < count; p++) {
    const depth = new Int32Array(n).fill(-1);
    const found = spread(adjacency, pivots[p], depth, queue);
    const beyond = Math.max(3, depth[found[found.length - 1]] + 1);
    let farthest = 0;
    for (let v = 0; v < n; v++) {
      if (depth[v] < 0) depth[v] = beyond;
      if (depth[v] < nearest[v]) [nearest[v], owner[v]] = [depth[v], p];
      if (nearest[v] > nearest[farthest]) farthest = v;
    }
    distances.push(depth);
    pivots.push(farthest);
  }
  // The edges must outweigh the pivots, or the vertices would gather on circles round them.
  const owned = new Float64Array(count);
  for (const p of owner) owned[p]++;
  return { pivots: pivots.slice(0, count), distances, shares: owned.map((amount) => Math.min(amount, 100) ** 0.4) };
}

/** The two directions in which the distances to the pivots vary most. @param {Int32Array[]} distances @param {number} n */
function project(distances, n) {
  const columns = distances.map((column) => {
    const mean = column.reduce((sum, distance) => sum + distance * distance, 0) / n;
    return Float32Array.from(column, (distance) => distance * distance - mean);
  });
  for (let v = 0; v < n; v++) {
    const mean = columns.reduce((sum, column) => sum + column[v], 0) / columns.length;
    for (const column of columns) column[v] -= mean;
  }
  const products = columns.map((one) => columns.map((other) => dot(one, other)));
  const places = new Float32Array(2 * n);
  let earlier = columns.map(() => 0);
  for (const axis of [0, 1]) {
    let direction = columns.map((_, p) => Math.sin(1 + p + axis * p * p));
    for (let turn = 0; turn < 60; turn++) {
      const next = products.map((row) => dot(row, direction));
      const overlap = dot(next, earlier);
      const rest = next.map((value, p) => value - overlap * earlier[p]);
      direction = rest.map((value) => value / (Math.hypot(...rest) || 1));
    }
    columns.forEach((column, p) => column.forEach((value, v) => (places[2 * v + axis] += value * direction[p])));
    earlier = direction;
  }
  const radius = distances[0].reduce((most, distance) => Math.max(most, distance), 0) / 1.5;
  const scale = radius / places.reduce((most, value) => Math.max(most, Math.abs(value)), 1e-9);
  return places.map((value) => value * scale);
}

/** @param {ArrayLike<number>} one @param {ArrayLike<number>} other */
function dot(one, other) {
  let sum = 0;
  for (let i = 0; i < one.length; i++) sum += one[i] * other[i];
  return sum;
}
