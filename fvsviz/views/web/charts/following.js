// @ts-check
// The lengths of the loops at the player's step. They are measured between frames, so a step never waits for them.

import { Lengths } from "../analysis/lengths.js";
import { inSlices, once } from "../analysis/work.js";
import { INK, groupInk } from "../ink.js";
import { LengthsChart } from "./lengths.js";

/** @import { Moment } from "../types.js" */
/** @import { Series } from "./lengths.js" */

/** @typedef {{ title: string, at(place: object): Played }} Run */
/** @typedef {Moment & { run: Run, removals: number }} Played */

const SLICE_MILLISECONDS = 8;
const REDRAW_MILLISECONDS = 300;
const LEAST_REACH = 10; // of the axis, so that it seldom changes while the player runs

/** @type {(run: Run) => Lengths} */
const atTheStart = once((run) => {
  const { factorGraph, core } = run.at({ phase: "decimation", index: 0 });
  return new Lengths(factorGraph, core);
});

export class FollowingLengths {
  /** @type {Played[]} */
  moments = [];
  /** For each pictured run. @type {Lengths[]} */
  lengths = [];
  /** @type {number | null} */
  chosen = null;

  /** @param {(length: number) => void} onPick @param {() => void} onMeasured */
  constructor(onPick, onMeasured) {
    this.chart = new LengthsChart(onPick);
    this.chart.sheet.name = "loop-lengths";
    this.onMeasured = onMeasured;
  }

  /** Starts to measure, unless these 2-cores are the ones in hand. With none, it stops. @param {Played[]} moments */
  async follow(moments) {
    const isSame = (/** @type {Played} */ { run, removals }, /** @type {number} */ i) =>
      run === this.moments[i].run && removals === this.moments[i].removals;
    if (moments.length === this.moments.length && moments.every(isSame)) return;
    this.moments = moments;
    this.lengths = moments.map(({ run, removals, factorGraph, core }) =>
      removals ? new Lengths(factorGraph, core) : atTheStart(run),
    );
    const { root } = this.chart.sheet;
    root.ariaBusy = "true";
    const all = [...this.lengths, ...(moments.length === 1 ? [atTheStart(moments[0].run)] : [])];
    let due = 0;
    const goOn = () => {
      if (moments !== this.moments) return false;
      if (due && performance.now() > due) this.show();
      if (performance.now() > due) due = performance.now() + (due ? REDRAW_MILLISECONDS : 1);
      return true;
    };
    await inSlices(together(all), SLICE_MILLISECONDS, goOn);
    if (moments !== this.moments) return;
    this.show();
    root.ariaBusy = "false";
  }

  show() {
    this.onMeasured();
    this.draw();
  }

  draw() {
    const { moments, lengths } = this;
    /** @type {(found: Lengths, title: string, ink: number, behind?: boolean) => Series} */
    const of = ({ counts, measured, links }, title, ink, behind) => ({ counts, measured, links, title, ink, behind });
    const series = lengths.map((each, i) => of(each, lengths.length > 1 ? moments[i].run.title : "Now", groupInk(i)));
    if (moments.length === 1 && moments[0].removals)
      series.unshift(of(atTheStart(moments[0].run), "At the start", INK.faint, true));
    const longest = Math.max(1, ...series.flatMap(({ counts }) => counts.map(([length]) => length)));
    const reach = LEAST_REACH * 2 ** Math.max(0, Math.ceil(Math.log2(longest / LEAST_REACH)));
    this.chart.show(series, this.chosen, Math.min(reach, moments[0]?.graph.n ?? 0));
  }
}

/** @param {Lengths[]} all */
function* together(all) {
  while (!all.every(({ isDone }) => isDone)) for (const { steps } of all) yield steps.next();
}
