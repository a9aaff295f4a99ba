// @ts-check
// The chart beside the player: the curves, the break-up or the lengths of the loops.

import { Switch } from "../controls/switch.js";
import { box, button, element, setText } from "../dom.js";
import { theme } from "../theme.js";
import { BandsChart } from "./bands.js";
import { FollowingLengths } from "./following.js";

/** @import { Run } from "../analysis/breakup.js" */
/** @import { Loop } from "../types.js" */
/** @import { Timeline } from "./bands.js" */
/** @import { Played } from "./following.js" */

const CHARTS = {
  curves: { text: "Curves", why: "How fast each run takes the network apart" },
  breakup: { text: "Break-up", why: "Each band is a piece. Click one to see it at that step." },
  lengths: { text: "Loop lengths", why: "The long loops that are left, by length. Click a length to see such a loop." },
};

export class Aside {
  /** @type {keyof typeof CHARTS} */
  chosen = "curves";
  showsLongest = false;
  version = 0;
  /** The longest loop left in each pictured run, while that is wanted. @type {(Loop | null)[]} */
  longest = [];

  /**
   * @param {{ root: HTMLElement, plot: { tools: HTMLElement } }} curves
   * @param {{ choose(chart: string): void, band(step: number, root: number | undefined, side: number): void,
   *   loop(loop: Loop | null): void, redraw(): void }} on
   */
  constructor(curves, on) {
    this.on = on;
    this.switch = new Switch("Chart", CHARTS, on.choose);
    this.bands = [0, 1].map((side) => new BandsChart((step, root) => on.band(step, root, side)));
    this.lengths = new FollowingLengths(
      (length) => this.pick(length),
      () => this.findLongest(),
    );
    this.longestButton = button("Show the longest loop left", () => this.showLongest(!this.showsLongest));
    const sheets = { breakup: this.bands.map(({ sheet }) => sheet), lengths: [this.lengths.chart.sheet] };
    this.sheets = Object.values(sheets).flat();
    this.why = element("p", { class: "fv-why" });
    /** @type {Record<string, HTMLElement[]>} */
    this.parts = {
      curves: [curves.root, curves.plot.tools],
      breakup: [box("fv-curves-like fv-bands", ...sheets.breakup.map(({ root }) => root)), sheets.breakup[0].tools],
      lengths: [box("fv-curves-like", sheets.lengths[0].root, this.longestButton), sheets.lengths[0].tools],
    };
    const [bodies, tools] = [0, 1].map((i) => Object.values(this.parts).map((parts) => parts[i]));
    /** @type {HTMLElement} */
    this.root = box("fv-aside", box("fv-head", this.switch.root, ...tools), ...bodies, this.why);
  }

  /** @param {keyof typeof CHARTS} chart */
  choose(chart) {
    this.chosen = chart;
    this.switch.set(chart);
    for (const [name, parts] of Object.entries(this.parts)) for (const part of parts) part.hidden = name !== chart;
    this.why.hidden = chart === "curves";
    setText(this.why, CHARTS[chart].why);
    if (chart !== "lengths") Object.assign(this, { showsLongest: false, longest: [] });
  }

  /** @param {(Played & { run: Run })[]} moments @param {Timeline} timeline @param {number} step @param {Loop | null} loop */
  follow(moments, timeline, step, loop) {
    this.lengths.follow(this.chosen === "lengths" ? moments : []);
    this.longestButton.ariaPressed = this.showsLongest;
    if (!loop && !this.showsLongest && this.lengths.chosen) {
      this.lengths.chosen = null;
      this.lengths.draw();
    }
    this.bands.forEach((chart, side) => {
      chart.sheet.root.hidden = !moments[side];
      if (this.chosen === "breakup" && moments[side]) chart.show(moments[side].run, timeline, step, moments.length > 1);
    });
    if (this.version !== theme.version) for (const sheet of this.sheets) sheet.draw();
    this.version = theme.version;
  }

  /** @param {number} length */
  pick(length) {
    Object.assign(this, { showsLongest: false, longest: [] });
    this.lengths.chosen = length;
    this.on.loop(this.lengths.lengths.map((lengths) => lengths.loop(length)).find(Boolean) ?? null);
    this.lengths.draw();
  }

  /** @param {boolean} isWanted */
  showLongest(isWanted) {
    Object.assign(this, { showsLongest: isWanted, longest: [] });
    this.on.loop(null);
    this.lengths.show();
  }

  findLongest() {
    if (!this.showsLongest) return;
    const [before, now] = [this.longest, this.lengths.lengths.map((lengths) => lengths.loop())];
    this.lengths.chosen = now[0]?.vertices.length ?? null;
    if (JSON.stringify(before) === JSON.stringify(now)) return;
    this.longest = now;
    this.on.redraw();
  }

  destroy() {
    this.lengths.follow([]);
    for (const sheet of this.sheets) sheet.destroy();
  }
}
