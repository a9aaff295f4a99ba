// @ts-check
// The chart of loop lengths: for each length, the links whose shortest loop has it. The scale is logarithmic, since
// the few long loops matter as much as the many triangles.

import { box, count, element, number } from "../dom.js";
import { INK, brief, colourOf, groupInk, write } from "../ink.js";
import { SHAPE } from "../shapes.js";
import { columnsFor } from "./columns.js";
import { Sheet } from "./sheet.js";

/** @import { Context } from "../types.js" */

/**
 * @typedef {object} Series
 * @property {string} title
 * @property {[number, number][]} counts Pairs of a length and its links.
 * @property {number} measured Fewer than `links` if this is a sample.
 * @property {number} links
 * @property {number} ink
 * @property {boolean} [behind] Drawn pale behind the others, to compare them with.
 */

const MARGIN = { left: 38, right: 6, top: 20, bottom: 34 };
const LEAST_COLUMN = 8; // pixels
const LEAST_BAR = 5; // pixels, for one link

export class LengthsChart {
  /** @type {Series[]} */
  series = [];
  /** @type {number | null} */
  chosen = null;
  reach = 0;

  /** @param {(length: number) => void} onPick */
  constructor(onPick) {
    this.onPick = onPick;
    this.sheet = new Sheet((...details) => this.paint(...details));
    /** @type {HTMLElement} */
    this.buttons = box("fv-columns");
    this.sheet.surface.append(this.buttons);
  }

  /** `reach` is a length up to which the axis goes at least. @param {Series[]} series @param {number | null} chosen */
  show(series, chosen, reach = 0) {
    Object.assign(this, { series, chosen, reach });
    const entry = (/** @type {Series} */ { title, ink, measured, links }) => {
      const sample = measured < links ? `a sample of ${number(measured)} of ${count(links, "link")}` : "";
      const text = series.length > 1 ? [title, sample].filter(Boolean).join(": ") : sample && `From ${sample}`;
      return text ? [{ ink, shape: SHAPE.square, text }] : [];
    };
    this.sheet.draw(series.flatMap(entry));
  }

  /** @param {Context} context @param {number[]} size @param {boolean} onScreen */
  paint(context, [width, height], onScreen) {
    const { left, right, top, bottom } = MARGIN;
    const lengths = this.series.flatMap(({ counts }) => counts.map(([length]) => length));
    if (!lengths.length) {
      if (onScreen) this.buttons.replaceChildren();
      return write(context, this.series.length ? "There is no long loop" : "", [width / 2, height / 2], { size: 14 });
    }
    const [wide, floor] = [width - left - right, height - bottom];
    const high = Math.max(...lengths, this.reach, 8);
    const columns = columnsFor(Math.min(...lengths, 3), high, Math.floor(wide / LEAST_COLUMN));
    const amounts = this.series.map((series) => columns.map((column) => within(series, column)));
    const most = Math.max(10, ...amounts.flat());
    const rise = (/** @type {number} */ amount) =>
      LEAST_BAR + ((floor - top - LEAST_BAR) * Math.log(amount)) / Math.log(most);
    const step = wide / columns.length;

    for (let amount = 1; amount <= most; amount *= rise(10) - rise(1) < 15 ? 100 : 10) {
      context.fillStyle = colourOf(INK.faint, 0.45);
      context.fillRect(left, Math.round(floor - rise(amount)), wide, 1);
      write(context, brief(amount), [left - 5, floor - rise(amount)], { align: "right" });
    }
    write(context, "Links", [0, 7], { align: "left" });
    write(context, "Vertices on the shortest loop through a link", [left + wide / 2, height - 8]);
    const front = this.series.filter(({ behind }) => !behind);
    let [labelled, counted] = [Infinity, Infinity];
    for (let i = columns.length - 1; i >= 0; i--) {
      const [[first, last], x] = [columns[i], left + i * step];
      const isChosen = this.chosen !== null && first <= this.chosen && this.chosen <= last;
      context.fillStyle = colourOf(INK.text);
      if (isChosen) context.fillRect(x, floor + 1, step, 2);
      this.series.forEach((series, s) => {
        if (!amounts[s][i]) return;
        const bar = Math.min(step * 0.84, 44) / (series.behind ? 1 : front.length);
        const offset = series.behind ? -bar / 2 : (front.indexOf(series) - front.length / 2) * bar;
        context.fillStyle = colourOf(
          isChosen && series === front[0] && !front[1] ? INK.text : series.ink,
          series.behind ? 0.5 : 1,
        );
        context.fillRect(x + step / 2 + offset, floor - rise(amounts[s][i]), bar, rise(amounts[s][i]));
      });
      const [middle, text] = [x + step / 2, String(last)];
      if (labelled - middle >= 8 + 7 * text.length && (!i || middle - left - step / 2 >= 15)) {
        write(context, text, [middle, floor + 10]);
        labelled = middle;
      }
      const only = this.series.length === 1 && amounts[0][i];
      if (only && (step >= 34 || isChosen || counted === Infinity) && counted - middle >= 30) {
        write(context, brief(only), [middle, floor - rise(only) - 8], { colour: colourOf(INK.text), halo: true });
        counted = middle;
      }
    }
    if (onScreen) this.offer(columns, step);
  }

  /** A button over each column that has loops. A shared column stands for its longest. @param {number[][]} columns @param {number} step */
  offer(columns, step) {
    const front = this.series.filter(({ behind }) => !behind);
    const buttons = columns.flatMap(([first, last], i) => {
      const lengths = front.flatMap(({ counts }) => counts.map(([length]) => length));
      const length = Math.max(0, ...lengths.filter((each) => first <= each && each <= last));
      if (!length) return [];
      const amounts = front.map((series) => count(within(series, [first, last]), "link"));
      const about = front.some(({ measured, links }) => measured < links) ? "about " : "";
      const title = `${first === last ? first : `${first} to ${last}`} vertices: ${about}${amounts.join(" and ")}`;
      const style = `left: ${MARGIN.left + i * step}px; width: ${step}px`;
      const click = () => this.onPick(length);
      return [element("button", { type: "button", title, "aria-label": title, "data-length": length, style, click })];
    });
    const focused = [...this.buttons.children].findIndex((button) => button === document.activeElement);
    this.buttons.replaceChildren(...buttons);
    buttons[focused]?.focus();
  }
}

/** The links with a length in a range. A sample is scaled up to all links. @param {Series} series @param {number[]} range */
function within({ counts, measured, links }, [first, last]) {
  const found = counts.reduce((sum, [length, amount]) => sum + (first <= length && length <= last ? amount : 0), 0);
  return found && Math.round((found * links) / measured);
}

/** The chart by itself, with lengths from Python. */
export class LengthsView {
  /** @type {(event: unknown) => void} */
  send = () => {};
  chart = new LengthsChart((length) => this.send(length));
  /** @type {HTMLElement} */
  root = box("fv fv-lengths", this.chart.sheet.root, this.chart.sheet.tools);

  prepare() {}

  /** @param {{ series: Omit<Series, "ink">[], chosen: number | null }} properties */
  update({ series, chosen }) {
    this.chart.sheet.name = "loop-lengths";
    this.chart.show(
      series.map((each, i) => ({ ...each, ink: groupInk(i) })),
      chosen,
    );
    this.root.dataset.ready = "true";
  }

  destroy() {
    this.chart.sheet.destroy();
  }
}
