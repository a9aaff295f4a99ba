// @ts-check
// The chart of the break-up: each piece is a band, as thick as it is large, that splits as the steps go by.

import { breakupOf } from "../analysis/breakup.js";
import { box, number, vertices } from "../dom.js";
import { INK, brief, colourOf, widthOf, write } from "../ink.js";
import { SHAPE } from "../shapes.js";
import { Sheet } from "./sheet.js";

/** @import { Run } from "../analysis/breakup.js" */
/** @import { Growth } from "../analysis/growth.js" */
/** @import { Context } from "../types.js" */

/** @typedef {{ name: string, title: string, start: number, length: number }} Phase */
/** @typedef {{ phases: Phase[], last: number, place(step: number): { phase: string, index: number } }} Timeline */
/** @typedef {{ step: number, left: number, right: number }} Column Its edges go from 0 to 1. */
/** @typedef {Column & { growth: Growth, roots: Int32Array, sizes: Int32Array, absent: number }} Stack */

const MARGIN = { left: 40, right: 4, top: 18, bottom: 20 };
const MOST_COLUMNS = 200;
const LEAST_SHARE = 0.13; // of the width for any phase, since most of the splitting takes few steps
const GAP = 0.008; // of the width, where pieces cease to split and begin to merge

/** The steps that are drawn. A column shows the last of the steps that it spans. @param {Timeline} timeline */
export function stepColumns({ phases, last }) {
  const parts = phases.filter(({ length }) => length);
  const spare = 1 - LEAST_SHARE * parts.length;
  const first = Math.max(0.01, spare / (last + 1));
  /** @type {Column[]} */
  const columns = [{ step: 0, left: 0, right: first }];
  let left = first;
  const spans = parts.map((phase) => {
    const width = LEAST_SHARE + ((spare - first) * phase.length) / last;
    const amount = Math.min(phase.length, Math.ceil(width * MOST_COLUMNS));
    for (let i = 1; i <= amount; i++) {
      const step = phase.start + Math.round((i * phase.length) / amount);
      columns.push({ step, left: left + ((i - 1) * width) / amount, right: left + (i * width) / amount });
    }
    left += width;
    return { ...phase, left: left - width, width };
  });
  return { columns, spans };
}

export class BandsChart {
  /** @type {Stack[]} */
  stacks = [];
  /** @type {ReturnType<typeof stepColumns>["spans"]} */
  spans = [];
  /** @type {Run | undefined} */
  run;
  /** @type {Timeline | undefined} */
  timeline;
  step = 0;
  heading = "";

  /** @param {(step: number, root: number | undefined) => void} onPick `root` is a vertex of the piece clicked on. */
  constructor(onPick) {
    this.sheet = new Sheet((...details) => this.paint(...details));
    const { surface } = this.sheet;
    this.rule = box("fv-rule");
    this.tip = box("fv-card fv-tip fv-band-tip");
    this.tip.hidden = true;
    surface.append(this.rule, this.tip);
    surface.addEventListener("pointermove", (event) => this.hover(event));
    surface.addEventListener("pointerleave", () => (this.tip.hidden = true));
    surface.addEventListener("click", (event) => {
      const band = this.bandAt(event);
      if (band) onPick(band.step, band.root);
    });
    Object.assign(surface, { role: "img", ariaLabel: "The pieces as bands that split, step by step" });
  }

  /** @param {Run} run @param {Timeline} timeline @param {number} step @param {boolean} inRace */
  show(run, timeline, step, inRace) {
    if (run !== this.run || timeline !== this.timeline) {
      const breakup = breakupOf(run);
      const { columns, spans } = stepColumns(timeline);
      const states = columns.map((column) => ({
        ...column,
        ...breakup.locate(run.progress(timeline.place(column.step))),
      }));
      this.stacks = [...new Set(states.map(({ growth }) => growth))].flatMap((growth) => {
        const [own, roots] = [states.filter((state) => state.growth === growth), growth.roots(breakup.least)];
        const sizes = growth.sizesAt(
          roots,
          own.map(({ time }) => time),
        );
        return own.map((state, i) => ({ ...state, roots, sizes: sizes[i] }));
      });
      Object.assign(this, { run, timeline, spans, heading: `Vertices, by piece${inRace ? `: ${run.title}` : ""}` });
      this.sheet.name = `${run.graph.name || "network"}-break-up`;
      this.sheet.draw([
        { inks: [INK.blue, INK.orange, INK.green], shape: SHAPE.square, text: "Pieces" },
        {
          ink: INK.faint,
          shape: SHAPE.square,
          text: breakup.least > 2 ? `Pieces under ${number(breakup.least)}` : "Alone",
        },
        { ink: INK.vermilion, shape: SHAPE.square, text: "Removed" },
      ]);
    }
    this.step = step;
    this.rule.style.left = `calc(${MARGIN.left}px + ${this.share(step)} * (100% - ${MARGIN.left + MARGIN.right}px))`;
  }

  /** How far across a step is, from 0 to 1. @param {number} step */
  share(step) {
    const span = this.spans.find(({ start, length }) => start < step && step <= start + length);
    return span ? span.left + (span.width * (step - span.start - 0.5)) / span.length : this.stacks[0].right / 2;
  }

  /** @param {Context} context @param {number[]} size @param {boolean} onScreen */
  paint(context, [width, height], onScreen) {
    const { run, stacks } = this;
    if (!run) return;
    const { n } = run.graph;
    const [wide, tall] = [width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom];
    const x = (/** @type {number} */ share) => MARGIN.left + share * wide;
    const y = (/** @type {number} */ amount) => MARGIN.top + (amount / (n || 1)) * tall;
    /** @type {(some: Stack[], tops: number[], bottoms: number[], colour: string, isEdged?: boolean) => void} */
    const band = (some, tops, bottoms, colour, isEdged) => {
      const living = some.flatMap((stack, i) =>
        bottoms[i] > tops[i] ? [{ ...stack, top: tops[i], bottom: bottoms[i] }] : [],
      );
      if (!living.length) return;
      context.beginPath();
      for (const { left, right, top } of living) for (const edge of [left, right]) context.lineTo(x(edge), y(top));
      for (const { left, right, top, bottom } of living.reverse()) {
        const gap = isEdged ? Math.min(1, (y(bottom) - y(top)) / 5) : 0;
        for (const edge of [right, left]) context.lineTo(x(edge), y(bottom) - gap);
      }
      context.fillStyle = colour;
      context.fill();
    };
    const { inks } = breakupOf(run);
    for (const growth of new Set(stacks.map((stack) => stack.growth))) {
      const some = stacks.filter((stack) => stack.growth === growth);
      let tops = some.map(() => 0);
      some[0].roots.forEach((root, r) => {
        const bottoms = tops.map((top, i) => top + some[i].sizes[r]);
        band(some, tops, bottoms, colourOf(inks[root]), true);
        tops = bottoms;
      });
      const floors = some.map(({ absent }) => n - absent);
      band(some, tops, floors, colourOf(INK.faint, 0.55));
      band(some, floors, Array(some.length).fill(n), colourOf(INK.vermilion));
      context.fillStyle = colourOf(INK.background);
      if (some[0].left) context.fillRect(x(some[0].left - GAP / 2), y(0), GAP * wide, tall);
    }
    write(context, this.heading, [0, 7], { align: "left" });
    for (const amount of new Set([0, Math.round(n / 2), n]))
      write(context, brief(amount), [MARGIN.left - 4, y(amount) + (amount ? 0 : 4)], { align: "right" });
    for (const { title, left, width: share } of this.spans) {
      context.fillStyle = colourOf(INK.muted);
      context.fillRect(x(left), y(n), 1, 14);
      const fitting = [title, title.split(" ")[0], `${title.slice(0, 5)}.`];
      const text = fitting.find((each) => widthOf(context, each, 11) < share * wide - 3) ?? "";
      write(context, text, [x(left) + 3, y(n) + 10], { align: "left", size: 11 });
    }
    context.fillStyle = colourOf(INK.text);
    if (!onScreen) context.fillRect(x(this.share(this.step)), y(0), 1, tall);
  }

  /** @param {MouseEvent} event */
  bandAt({ clientX, clientY }) {
    const { left, top, width, height } = this.sheet.surface.getBoundingClientRect();
    const across = (clientX - left - MARGIN.left) / (width - MARGIN.left - MARGIN.right);
    const stack = this.stacks.find((each) => each.left <= across && across < each.right);
    const down = (clientY - top - MARGIN.top) / (height - MARGIN.top - MARGIN.bottom);
    if (!stack || !this.run || down < 0 || down > 1) return null;
    const { step, roots, sizes, absent } = stack;
    let rest = down * this.run.graph.n;
    const r = sizes.findIndex((size) => (rest -= size) < 0);
    if (r >= 0) return { step, root: roots[r], text: `a piece of ${vertices(sizes[r])}` };
    const crumbs = sizes.reduce((sum, size) => sum - size, this.run.graph.n - absent);
    return { step, text: rest < crumbs ? `${vertices(crumbs)} in small pieces` : `${vertices(absent)} removed` };
  }

  /** @param {MouseEvent} event */
  hover(event) {
    const band = this.bandAt(event);
    this.sheet.surface.style.cursor = band ? "pointer" : "";
    this.tip.hidden = !band;
    if (band) this.tip.textContent = `Step ${number(band.step)}: ${band.text}`;
  }
}
