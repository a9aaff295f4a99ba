// @ts-check
// The pieces of a large network as discs. Area stands for vertices, so the discs together always cover as much.

import { bySize } from "../arranging/apart.js";
import { shelve } from "../arranging/shelves.js";
import { count, number, shorten, vertices } from "../dom.js";
import { INK, brief, groupInk } from "../ink.js";
import { SHAPE } from "../shapes.js";

/** @import { Moment } from "../types.js" */
/** @import { Diagram, Disc } from "./diagram.js" */

const MOST_DISCS = 250;
const LEAST_SHARE = 1 / 20_000; // of the vertices, in a piece that gets a disc of its own
const FILLED = 0.46; // a disc's radius over the side of its square

/** @param {Moment} moment @param {number} aspect @param {(root: number) => void} open @returns {Diagram} */
export function pieceDiagram({ graph, pieces }, aspect, open) {
  const { n, labels, byDegree } = graph;
  const { sizes, root, inks } = pieces;
  const roots = bySize(pieces, Math.max(2, n * LEAST_SHARE)).slice(0, MOST_DISCS);
  let present = 0;
  for (let v = 0; v < n; v++) present += sizes[v];
  const [others, crumbs] = [pieces.count - roots.length, roots.reduce((rest, v) => rest - sizes[v], present)];
  /** @type {(size: number, ink: number, title: string) => Omit<Disc, "x" | "y" | "radius">} */
  const disc = (size, ink, title) => ({
    slices: [[ink, size]],
    title,
    inside: brief(size),
    facts: () => [["Size", `${vertices(size)} (${number((100 * size) / n)}%)`]],
  });
  const smaller = count(others, roots.length ? "smaller piece" : "small piece");
  const heaps = [disc(crumbs, INK.faint, smaller), disc(n - present, INK.vermilion, "Removed")]
    .filter(({ slices }) => slices[0][1])
    .sort((one, other) => other.slices[0][1] - one.slices[0][1]);
  const own = roots.map((v, rank) => {
    const plain = disc(sizes[v], inks?.[v] ?? groupInk(rank), `Piece ${number(rank + 1)}`);
    /** @returns {[string, string][]} */
    const facts = () => [...plain.facts(), ["Hub", shorten(labels[byDegree.find((u) => root[u] === v) ?? v], 24)]];
    return { ...plain, facts, open: () => open(v) };
  });

  // The heaps stand in a column at the right, whose width follows their size.
  const sideOf = (/** @type {typeof heaps[0]} */ { slices }) => Math.sqrt(slices[0][1]);
  const guess = Math.min(Math.sqrt((0.7 * aspect) / n), 1 / Math.sqrt(pieces.largest || 1));
  const column = heaps.length ? Math.min(0.45 * aspect, 1.05 * guess * sideOf(heaps[0]) + 0.12) : 0;
  const { x, y, unit: roomiest } = shelve(own.map(sideOf), aspect - column);
  const tall = heaps.reduce((sum, heap) => sum + sideOf(heap), 0);
  const unit = Math.min(own.length ? roomiest : Infinity, 0.86 / tall, heaps.length ? column / sideOf(heaps[0]) : 1);
  let top = (0.86 - tall * unit) / 2 - 0.05;
  const discs = [
    ...own.map((each, i) => ({ ...each, x: x[i], y: y[i], radius: FILLED * unit * sideOf(each) })),
    ...heaps.map((heap) => {
      const side = unit * sideOf(heap);
      top += side + 0.07;
      return { ...heap, name: heap.title, x: aspect - column / 2, y: top - side / 2, radius: FILLED * side };
    }),
  ];
  const text = `${count(pieces.count, "piece")}, the largest of ${number(pieces.largest)}`;
  const legend = [
    { inks: [INK.blue, INK.orange, INK.green], text, term: "component" },
    ...(present < n ? [{ ink: INK.vermilion, shape: SHAPE.circle, text: "Removed", amount: n - present }] : []),
    { text: "Area stands for vertices" },
  ];
  return { discs, lines: [], legend };
}
