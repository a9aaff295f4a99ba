// @ts-check
// A drawn network and its edits. A sketch is never changed: an edit gives a new one, or the same if it does nothing.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{label: string, x: number, y: number}} Vertex */
/** @typedef {[string, string]} Edge the labels of its ends */
/** @typedef {{vertices: Vertex[], edges: Edge[]}} Sketch */
/** @typedef {{vertices: [string, number, number][], edges: [number, number][]}} Plain a sketch as Python has it */

/** @type {Sketch} */
export const EMPTY = { vertices: [], edges: [] };

/** @param {Plain} plain @returns {Sketch} */
export function fromPlain({ vertices, edges }) {
  return {
    vertices: vertices.map(([label, x, y]) => ({ label, x, y })),
    edges: edges.map(([u, v]) => [vertices[u][0], vertices[v][0]]),
  };
}

/** @param {Sketch} sketch @returns {Plain} */
export function toPlain({ vertices, edges }) {
  const numbers = new Map(vertices.map(({ label }, v) => [label, v]));
  return {
    vertices: vertices.map(({ label, x, y }) => [label, x, y]),
    edges: edges.map(([one, other]) => [Number(numbers.get(one)), Number(numbers.get(other))]),
  };
}

/** @param {Sketch} sketch */
export function byLabel(sketch) {
  return new Map(sketch.vertices.map((vertex) => [vertex.label, vertex]));
}

/** One more than the highest number in use. @param {Sketch} sketch */
export function nextLabel(sketch) {
  const numbers = sketch.vertices.filter(({ label }) => /^\d{1,15}$/.test(label)).map(({ label }) => Number(label));
  const taken = byLabel(sketch);
  let next = Math.max(0, ...numbers) + 1;
  while (taken.has(String(next))) next += 1;
  return String(next);
}

/** The new vertex is the last. @param {Sketch} sketch @param {Point} place @returns {Sketch} */
export function addVertex(sketch, { x, y }) {
  const vertex = { label: nextLabel(sketch), x: Math.round(x), y: Math.round(y) };
  return { ...sketch, vertices: [...sketch.vertices, vertex] };
}

/** @param {Sketch} sketch @param {string} label @param {Point} place @returns {Sketch} */
export function moveVertex(sketch, label, { x, y }) {
  const moved = { label, x: Math.round(x), y: Math.round(y) };
  const before = byLabel(sketch).get(label);
  if (!before || (before.x === moved.x && before.y === moved.y)) return sketch;
  return { ...sketch, vertices: sketch.vertices.map((vertex) => (vertex === before ? moved : vertex)) };
}

/** Its edges go with it. @param {Sketch} sketch @param {string} label @returns {Sketch} */
export function deleteVertex(sketch, label) {
  if (!byLabel(sketch).has(label)) return sketch;
  return {
    vertices: sketch.vertices.filter((vertex) => vertex.label !== label),
    edges: sketch.edges.filter((edge) => !edge.includes(label)),
  };
}

/** @param {Sketch} sketch @param {Edge} ends */
export function hasEdge(sketch, ends) {
  return sketch.edges.some((edge) => sameEdge(edge, ends));
}

/** @param {Sketch} sketch @param {Edge} ends @returns {Sketch} */
export function addEdge(sketch, ends) {
  const known = byLabel(sketch);
  if (ends[0] === ends[1] || !ends.every((label) => known.has(label)) || hasEdge(sketch, ends)) return sketch;
  return { ...sketch, edges: [...sketch.edges, ends] };
}

/** @param {Sketch} sketch @param {Edge} ends @returns {Sketch} */
export function deleteEdge(sketch, ends) {
  if (!hasEdge(sketch, ends)) return sketch;
  return { ...sketch, edges: sketch.edges.filter((edge) => !sameEdge(edge, ends)) };
}

/** @param {Edge} edge @param {Edge} ends */
function sameEdge([a, b], [one, other]) {
  return (a === one && b === other) || (a === other && b === one);
}
