// @ts-check
// What is opened alone, in a layout of its own: a neighbourhood, a loop, a factor, a piece or a region.

import { adjacencyAmong, adjacencyOf, spread } from "../analysis/adjacency.js";
import { bySize, pullApart } from "../arranging/apart.js";
import { factorRing, loopRing } from "../arranging/ring.js";
import { level, sparseStress } from "../arranging/stress.js";
import { Camera } from "../camera.js";
import { Menu, box, button, count, element, iconButton, number, setText, shorten, vertices } from "../dom.js";
import { Layout } from "../graph.js";
import { pieces } from "../moment.js";
import { distances, neighbourhood, stressLayout } from "../neighbourhood.js";
import { regionTitle } from "./region-discs.js";

/** @import { Regions } from "../analysis/regions.js" */
/** @import { Ring } from "../arranging/ring.js" */
/** @import { Cover, Graph, Loop, Moment, Region } from "../types.js" */

/**
 * @typedef {object} Opened
 * @property {string} kind
 * @property {string} text
 * @property {Region} region
 * @property {[number, number, (index: number) => void]} [series] Its index among its like, their number, and how to open one.
 * @property {Loop} [loop]
 * @property {number} [ink] Of the loop.
 * @property {number} [centre] A vertex.
 * @property {(depth: number) => void} [deepen]
 */

const BANNER = 34; // pixels
const TIDY = 150; // vertices up to which every distance is kept
const MOST_ALONE = 40_000; // vertices
const DEPTHS = [1, 2, 3, 4, 5, 6].map((depth) => [depth, String(depth)]);

/** @param {Cover} cover @param {Ring} ring @returns {Region} */
export function ringRegion(cover, { places, squares }) {
  const layout = new Layout(Float32Array.from([...places.values()].flat()), [...squares.values()].flat());
  return { vertices: Int32Array.from(places.keys()), layout, cover, squares };
}

export class Focus {
  /** @type {(Opened & { camera: Camera }) | null} */
  opened = null;
  depth = 1;

  /** @param {() => { graph: Graph, layout: Layout | null }} network @param {() => void} onChange */
  constructor(network, onChange) {
    this.network = network;
    this.onChange = onChange;
    this.text = element("span", { role: "status" });
    const deepen = (/** @type {string} */ depth) => this.opened?.deepen?.(Number(depth));
    this.depthMenu = new Menu("Depth", deepen, { captioned: true });
    this.turners = [
      iconButton("previous", "Previous one", () => this.turn(-1)),
      iconButton("next", "Next one", () => this.turn(1)),
    ];
    const back = button("Whole network", () => this.open(null));
    /** @type {HTMLElement} */
    this.banner = box("fv-banner", this.text, this.depthMenu.root, ...this.turners, back);
  }

  /** @param {Opened | null} opened */
  open(opened) {
    this.opened = opened && { ...opened, camera: new Camera(opened.region.layout, BANNER) };
    setText(this.text, (this.text.title = opened?.text ?? ""));
    this.depthMenu.root.hidden = !opened?.deepen;
    for (const turner of this.turners) turner.hidden = (opened?.series?.[1] ?? 0) < 2;
    this.onChange();
  }

  /** @param {number} way */
  turn(way) {
    const [index, length, open] = this.opened?.series ?? [0, 1];
    open?.((index + way + length) % length);
  }

  /** @param {number[]} seeds @param {string} name */
  neighbourhood(seeds, name, depth = this.opened?.deepen ? this.depth : 1) {
    const region = neighbourhood(this.network().graph, seeds, (this.depth = depth));
    this.depthMenu.set(DEPTHS, depth);
    this.open({
      kind: "neighbourhood",
      text: `Around ${shorten(name, 24)}: ${amount(region.vertices.length, region.total)}`,
      region,
      centre: seeds.length === 1 ? seeds[0] : undefined,
      deepen: (deeper) => this.neighbourhood(seeds, name, deeper),
    });
  }

  /** @param {Cover} cover @param {{ loop: Loop, ink: number }[]} loops @param {number} index */
  loop(cover, loops, index = 0) {
    const { loop, ink } = loops[index];
    const ring = loopRing(cover, loop);
    const others = ring.places.size - loop.vertices.length + ring.leftOut;
    const around = others ? `, and ${ring.leftOut ? `${number(others - ring.leftOut)} of ` : ""}the ` : "";
    const text = `A loop of ${vertices(loop.vertices.length)}${around && `${around}${count(others, "other")} in its factors`}`;
    const region = ringRegion(cover, ring);
    this.open({
      kind: "loop",
      text,
      region,
      loop,
      ink,
      series: [index, loops.length, (i) => this.loop(cover, loops, i)],
    });
  }

  /** @param {Cover} cover @param {number} factor */
  factor(cover, factor) {
    const ring = factorRing(cover, factor);
    const size = `${ring.leftOut ? `${number(ring.places.size)} of ` : ""}${count(cover.sizes[factor], "member")}`;
    const text = `${shorten(cover.names?.[factor] || "A factor", 60)}: ${size}`;
    this.open({ kind: "factor", text, region: ringRegion(cover, ring) });
  }

  /** The piece of a vertex. It stays as it is now while the steps go on. @param {Moment} moment @param {number} vertex */
  piece(moment, vertex) {
    const { root, sizes } = moment.pieces;
    const roots = bySize(moment.pieces);
    const index = roots.indexOf(root[vertex]);
    const region = this.alone((v) => root[v] === root[vertex] && !moment.absent[v]);
    const size = amount(region.vertices.length, sizes[root[vertex]]);
    const text = `Piece ${number(index + 1)} of ${number(roots.length)}: ${size}`;
    this.open({ kind: "piece", text, region, series: [index, roots.length, (i) => this.piece(moment, roots[i])] });
  }

  /** @param {Regions} regions @param {number} index */
  region(regions, index) {
    const region = this.alone((v) => regions.of[v] === index, index === regions.rest);
    const size = amount(region.vertices.length, regions.sizes[index]);
    const text = `${regionTitle(this.network().graph, regions, index)}: ${size}`;
    this.open({ kind: "region", text, region, series: [index, regions.sizes.length, (i) => this.region(regions, i)] });
  }

  /** @param {(vertex: number) => boolean} isMember @param {boolean} isScattered Whether they are many components. */
  alone(isMember, isScattered = false) {
    const { graph, layout } = this.network();
    /** @type {Int32Array} */
    let members = graph.byDegree.filter(isMember);
    let given = 2 * members.length > graph.n && members.length > TIDY ? layout?.positions : undefined;
    if (members.length > MOST_ALONE && !given) {
      const depth = new Int32Array(graph.n).map((_, v) => (isMember(v) ? -1 : 0));
      if (!isScattered) members = spread(adjacencyOf(graph), members[0], depth, new Int32Array(graph.n));
      members = members.slice(0, MOST_ALONE);
    }
    if (isScattered && !given) {
      const absent = new Uint8Array(graph.n).fill(1);
      for (const v of members) absent[v] = 0;
      given = pullApart({ graph, absent, pieces: pieces(graph, absent) }, undefined, 1.6, false).positions;
    }
    const positions = given
      ? new Float32Array(2 * members.length).map((_, i) => given[2 * members[i >> 1] + (i & 1)])
      : members.length <= TIDY
        ? stressLayout(distances(graph, [...members]))
        : sparseStress(adjacencyAmong(graph, members));
    return { vertices: members, layout: new Layout(given ? positions : level(positions)) };
  }
}

/** @param {number} shown @param {number} total */
function amount(shown, total) {
  return `${shown < total ? `the nearest ${number(shown)} of ` : ""}${vertices(total)}`;
}
