// @ts-check
// What a pane shows of the whole network when that is not its layout: the pieces, or the regions.

import { findRegions } from "../analysis/regions.js";
import { inSlices, once } from "../analysis/work.js";
import { pullApart } from "../arranging/apart.js";
import { placeDiscs } from "../arranging/discs.js";
import { loopRing } from "../arranging/ring.js";
import { Camera } from "../camera.js";
import { ringRegion } from "./focus.js";
import { hasPieceDiscs } from "./looks.js";
import { pieceDiagram } from "./piece-discs.js";
import { regionDiagram, tiesOf } from "./region-discs.js";

/** @import { Regions } from "../analysis/regions.js" */
/** @import { Graph, Layout, Look, Loop, Marks, Moment, Region } from "../types.js" */
/** @import { Diagram } from "./diagram.js" */
/** @import { Focus } from "./focus.js" */

/** @typedef {{ region?: Region, diagram?: Diagram, camera?: Camera, notice?: string, isBusy?: boolean }} Setting */

const SLICE_MILLISECONDS = 100;
const MARGIN = 10; // pixels

/** Found once for all views of a network. @type {(graph: Graph) => { regions?: Regions, done: Promise<unknown> }} */
const searchOf = once((graph) => {
  /** @type {ReturnType<typeof searchOf>} */
  const search = { done: inSlices(findRegions(graph), SLICE_MILLISECONDS).then((found) => (search.regions = found)) };
  return search;
});

/** A layout that is as wide as the pane, 1 high, and filled afresh at each step. @returns {Layout} */
function frame() {
  const bounds = { x: 0.5, y: 0.5, width: 1, height: 1, spacing: 1, margin: MARGIN };
  return { ...bounds, positions: new Float32Array(), version: 0, isFixed: true, measure() {} };
}

export class Overview {
  /** @type {(Region & { moment?: Moment, signature?: string })[]} */
  apart = [0, 1].map(() => ({ layout: frame(), vertices: null }));
  cameras = { pieces: new Camera(frame()), regions: new Camera(frame()) };
  /** @type {{ signature: string, places: ReturnType<typeof placeDiscs> } | undefined} */
  discs;
  /** @type {(Setting & { loop: Loop }) | undefined} */
  ring;
  isWaiting = false;

  /** @param {Graph} graph @param {Layout | null} layout @param {Focus} focus @param {() => void} redraw */
  constructor(graph, layout, focus, redraw) {
    this.graph = graph;
    this.layout = layout;
    this.focus = focus;
    this.redraw = redraw;
  }

  /**
   * @param {{ view: "pieces" | "regions" | "loop", look: Look, marks: Marks }} content
   * @param {number} side
   * @param {number[]} size Of the pane, in pixels.
   * @returns {Setting}
   */
  setting({ view, look, marks }, side, [width, height]) {
    if (view === "loop") return this.loop(look.moment, /** @type {Loop} */ (marks.loop ?? marks.loops?.[0]));
    const aspect = Math.max(0.3, Math.round((20 * (width - 2 * MARGIN)) / (height - 2 * MARGIN)) / 20 || 1);
    const camera = this.cameras[view];
    if (camera.layout.width !== aspect) {
      Object.assign(camera.layout, { width: aspect, x: aspect / 2 });
      camera.fit();
    }
    if (view === "regions") return { ...this.regions(look, marks, aspect), camera };
    const { moment } = look;
    if (hasPieceDiscs(this.graph))
      return { diagram: pieceDiagram(moment, aspect, (root) => this.focus.piece(moment, root)), camera };
    const [region, signature] = [this.apart[side], `${aspect} ${this.layout?.version}`];
    if (region.moment !== moment || region.signature !== signature) {
      const { positions, spacing, cells } = pullApart(moment, this.layout?.positions, aspect);
      Object.assign(region, { moment, signature, cells });
      Object.assign(region.layout, { positions, spacing, version: region.layout.version + 1 });
      if (!side) Object.assign(camera.layout, { positions, spacing });
    }
    return { region, camera };
  }

  /** @param {Look} look @param {Marks} marks @param {number} aspect @returns {Setting} */
  regions(look, marks, aspect) {
    const { regions, done } = searchOf(this.graph);
    if (!regions) {
      if (!this.isWaiting) done.then(this.redraw);
      this.isWaiting = true;
      return { notice: "Finding the regions…", isBusy: true };
    }
    const signature = `${aspect} ${this.layout?.version}`;
    if (this.discs?.signature !== signature)
      this.discs = { signature, places: placeDiscs(regions, this.layout?.positions, tiesOf(regions), aspect) };
    return { diagram: regionDiagram(regions, this.discs.places, look, marks, (r) => this.focus.region(regions, r)) };
  }

  /** @param {Moment} moment @param {Loop} loop @returns {Setting} */
  loop({ factorGraph: cover }, loop) {
    if (this.ring?.region?.cover !== cover || String(this.ring.loop.vertices) !== String(loop.vertices)) {
      const region = ringRegion(cover, loopRing(cover, loop));
      this.ring = { loop, region, camera: new Camera(region.layout) };
    }
    return this.ring;
  }
}
