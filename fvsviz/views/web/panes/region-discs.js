// @ts-check
// Regions as discs: each is a pie of its vertices' colours, and lines are the edges that are left between them.

import { once } from "../analysis/work.js";
import { count, number, shorten, vertices } from "../dom.js";
import { INK, groupInk } from "../ink.js";
import { SHAPE } from "../shapes.js";

/** @import { Regions } from "../analysis/regions.js" */
/** @import { Graph, Look, Marks } from "../types.js" */
/** @import { Diagram, Disc, Line } from "./diagram.js" */

const N_INKS = 256;
const WIDEST = 12; // pixels, for the two regions that share most edges at the start
const FAINTEST = 0.05; // a line of less opacity is not drawn

/** The edges between each two regions at the start. @type {(regions: Regions) => number[][]} */
export const tiesOf = once(({ of, sizes, crossing }) => {
  const ties = sizes.map(() => sizes.map(() => 0));
  for (let i = 0; i < crossing.length; i++) ties[of[crossing[i]]][of[crossing[i ^ 1]]]++;
  return ties;
});

/** A bare number under a disc would pass for its size. @param {string} label */
function hubName(label) {
  return `${/^\d+$/.test(label) ? "hub " : ""}${shorten(label, 16)}`;
}

/** A region goes by the name of its hub. @param {Graph} graph @param {Regions} regions @param {number} region */
export function regionTitle({ labels }, { hubs, rest }, region) {
  return region === rest ? "Small components" : `The region of ${shorten(labels[hubs[region]], 24)}`;
}

/**
 * @param {Regions} regions
 * @param {{ x: number, y: number, radius: number }[]} places
 * @param {Look} look
 * @param {Marks} marks
 * @param {(region: number) => void} open
 * @returns {Diagram}
 */
export function regionDiagram(regions, places, look, { loop, loops = [], current }, open) {
  const { of, sizes, hubs, rest } = regions;
  const { graph } = look.moment;
  const { amounts, left, inPlay } = tally(regions, look);
  const passes = (/** @type {number[]} */ some, /** @type {number} */ r) => some.some((v) => of[v] === r);
  /** @type {Disc[]} */
  const discs = places.map((place, r) => {
    /** @type {[number, number][]} */
    const slices = [];
    for (let ink = N_INKS - 1; ink; ink--) if (amounts[r * N_INKS + ink]) slices.push([ink, amounts[r * N_INKS + ink]]);
    /** @returns {[string, string][]} */
    const shares = () =>
      slices.flatMap(([ink, amount]) => {
        const texts = look.legend.filter((entry) => entry.ink === ink).map(({ text }) => text);
        const share = `${number(amount)} (${Math.round((100 * amount) / sizes[r])}%)`;
        return texts.length && texts[0] !== "Vertices" ? [[texts.join(" or "), share]] : [];
      });
    const outward = () => sizes.reduce((sum, _, other) => sum + left[r * sizes.length + other], 0);
    return {
      ...place,
      slices,
      title: regionTitle(graph, regions, r),
      name: r === rest ? "Small components" : hubName(graph.labels[hubs[r]]),
      facts: () => [["Size", vertices(sizes[r])], ...shares(), ["To other regions", count(outward(), "edge")]],
      rings: [
        ...loops.flatMap((each, i) => (passes(each.vertices, r) ? [groupInk(i)] : [])),
        ...(loop && passes(loop.vertices, r) ? [INK.text] : []),
        ...(current !== undefined && of[current] === r ? [INK.vermilion] : []),
      ],
      open: () => open(r),
    };
  });
  const most = Math.max(8, ...tiesOf(regions).flat());
  const crowd = Math.max(1, tiesOf(regions).flat().filter(Boolean).length / 120);
  /** @type {(edges: Int32Array, ink: number) => Line[]} */
  const linesOf = (edges, ink) =>
    discs.flatMap((one, a) =>
      discs.slice(0, a).flatMap((other, b) => {
        const share = edges[a * sizes.length + b] / most;
        const opacity = Math.min(0.65, (3 * Math.sqrt(share)) / crowd + 0.4 / crowd ** 2);
        const width = Math.max(0.7, WIDEST * Math.sqrt(share));
        return share && opacity >= FAINTEST ? [{ one, other, width, ink, opacity }] : [];
      }),
    );
  const lines = [...(look.legend.some(({ ink }) => ink === INK.faint) ? linesOf(left, INK.faint) : [])];
  const legend = look.legend.map((entry) => ({ ...entry, shape: SHAPE.circle }));
  const explained = { text: `${count(sizes.length, "region")}, named after their hubs`, term: "region" };
  return { discs, lines: [...lines, ...linesOf(inPlay, INK.edge)], legend: [...legend, explained] };
}

/** The vertices of each ink in each region, and the edges between regions: all left, and those not pruned. @param {Regions} regions @param {Look} look */
function tally({ of, sizes, crossing }, { inks, moment: { absent } }) {
  const amounts = new Int32Array(sizes.length * N_INKS);
  for (let v = 0; v < of.length; v++) amounts[of[v] * N_INKS + inks[v]]++;
  const [left, inPlay] = [0, 1].map(() => new Int32Array(sizes.length ** 2));
  const [{ faint }, n] = [INK, sizes.length];
  for (let i = 0; i < crossing.length; i += 2) {
    const u = crossing[i];
    const v = crossing[i + 1];
    if (absent[u] || absent[v]) continue;
    const pair = of[u] * n + of[v];
    left[pair]++;
    if (inks[u] !== faint && inks[v] !== faint) inPlay[pair]++;
  }
  for (const edges of [left, inPlay])
    for (let a = 0; a < n; a++) for (let b = 0; b < a; b++) edges[b * n + a] = edges[a * n + b] += edges[b * n + a];
  return { amounts, left, inPlay };
}
