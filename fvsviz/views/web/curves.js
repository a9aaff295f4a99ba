// The curves beside the player. Its cursor is laid over the plot, so that a step never redraws the plot itself.

import { Menu, box, element, number, setText } from "./dom.js";
import { include, load } from "./loading.js";
import { Plot } from "./plot.js";
import { theme, themed, translucent, INK } from "./theme.js";

const MAX_POINTS = 1200;
const SHOWN_WHAT_IFS = 3;
const NEAR = 7; // pixels within which a click is on a curve

function escape(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("%{", "%&#123;");
}

export class Curves {
  /** `onJump(step, id)` hears of a click: `id` is the run clicked on, if it is one that is not pictured. */
  constructor(onYardstick, onJump) {
    Object.assign(this, { onJump, entries: [], marks: [] });
    this.plot = new Plot(() => this.placeCursor());
    this.menu = new Menu("Yardstick", onYardstick);
    this.why = element("p", { class: "fv-why" });
    this.cursor = box("fv-cursor");
    this.plot.root.append(this.cursor);
    this.plot.root.addEventListener("pointerdown", (event) => (this.pressed = event), true);
    this.plot.root.addEventListener("click", (event) => this.click(event));
    this.root = box("fv-curves", box("fv-head", this.menu.root), this.plot.root, this.why);
  }

  async show({ runs, yardsticks, plotly, network }, yardstick, pictured, name) {
    this.menu.set(
      Object.entries(yardsticks).map(([value, { title }]) => [value, title]),
      yardstick,
    );
    setText(this.why, yardsticks[yardstick].why);
    const older = runs.filter((run) => run.parent && !pictured.includes(run.id)).slice(0, -SHOWN_WHAT_IFS);
    const listed = runs.filter((run) => run.curves && !older.includes(run));
    const signature = JSON.stringify([listed, yardstick, pictured, theme.version]);
    if (signature === this.signature) return;
    this.signature = signature;
    this.root.ariaBusy = true;
    let curves;
    try {
      [, ...curves] = await Promise.all([include(plotly), ...listed.map((run) => load(run.curves))]);
    } catch {
      // A growing curve was replaced before it was fetched. Its successor is on the way.
      if (signature === this.signature) this.signature = null;
      return;
    }
    if (signature !== this.signature) return;
    this.entries = listed.map((run, i) => ({
      ...run,
      values: curves[i][yardstick],
      pictured: pictured.includes(run.id),
    }));
    const corner = yardstick === "largest" ? { x: 0.02, y: 0.03, yanchor: "bottom" } : { x: 1, y: 1, xanchor: "right" };
    this.plot.name = `${name}-curves`;
    await this.plot.show({
      data: this.entries.map(line),
      layout: {
        xaxis: {
          title: { text: "Vertices removed" },
          rangemode: "nonnegative",
          ...wholeTicks(this.entries, (v) => v.length),
        },
        yaxis: {
          title: { text: yardsticks[yardstick].axis },
          rangemode: "tozero",
          ...wholeTicks(this.entries, (v) => v[0]),
        },
        margin: { l: 10, r: 8, t: 8, b: 10 },
        legend: {
          ...corner,
          font: { size: 12 },
          bgcolor: translucent(INK.background, 0.7),
          itemwidth: 50,
          tracegroupgap: 0,
        },
        showlegend: true,
        hovermode: "closest",
        uirevision: network,
      },
    });
    if (signature !== this.signature) return;
    this.root.dataset.curves = this.entries.length;
    this.root.ariaBusy = false;
  }

  /** `marks` are the { id, removals } of the pictured runs. */
  follow(marks) {
    this.marks = marks;
    this.placeCursor();
  }

  get axes() {
    const { xaxis, yaxis } = this.plot.graph._fullLayout ?? {};
    return xaxis?._length > 0 ? [xaxis, yaxis] : null;
  }

  placeCursor() {
    if (!this.axes) return;
    const [x, y] = this.axes;
    Object.assign(this.cursor.style, {
      left: `${x._offset}px`,
      top: `${y._offset}px`,
      width: `${x._length}px`,
      height: `${y._length}px`,
    });
    const inside = (axis, pixel) => pixel >= -1 && pixel <= axis._length + 1;
    const front = x.l2p(Math.max(0, ...this.marks.map((mark) => mark.removals)));
    const dots = this.marks.flatMap(({ id, removals }) => {
      const entry = this.entries.find((each) => each.id === id);
      const value = entry?.values[removals];
      if (value === undefined || !inside(x, x.l2p(removals)) || !inside(y, y.l2p(value))) return [];
      const style = `left: ${x.l2p(removals)}px; top: ${y.l2p(value)}px; background: ${themed(entry.colour)}`;
      return [element("b", { style, "data-value": number(value) })];
    });
    const rule = this.marks.length && inside(x, front) ? [element("i", { style: `left: ${front}px` })] : [];
    this.cursor.replaceChildren(...rule, ...dots);
  }

  click({ clientX, clientY, target }) {
    const dragged = this.pressed && Math.hypot(clientX - this.pressed.clientX, clientY - this.pressed.clientY) > 5;
    if (!this.axes || dragged || target.closest(".legend")) return;
    const [x, y] = this.axes;
    const bounds = this.cursor.getBoundingClientRect();
    const [left, top] = [clientX - bounds.left, clientY - bounds.top];
    if (left < -NEAR || left > x._length + NEAR || top < -NEAR || top > y._length + NEAR) return;
    const step = Math.max(0, Math.round(x.p2l(left)));
    const visible = this.entries.filter((entry, i) => entry.steps && this.plot.graph.data[i].visible !== "legendonly");
    const gap = ({ values }) => (step < values.length ? Math.abs(y.l2p(values[step]) - top) : Infinity);
    const hit = visible.filter((entry) => gap(entry) <= NEAR).sort((one, other) => gap(one) - gap(other));
    this.onJump(step, hit.some((entry) => entry.pictured) ? undefined : hit[0]?.id);
  }
}

function wholeTicks(entries, reach) {
  return entries.every(({ values }) => reach(values) <= 8) ? { dtick: 1 } : {};
}

function line({ id, title, colour, dash, symbol, values, pictured }) {
  const points = Math.min(values.length, MAX_POINTS);
  const x = Array.from({ length: points }, (_, i) => Math.round((i * (values.length - 1)) / (points - 1 || 1)));
  return {
    uid: [...id].map((letter) => letter.codePointAt(0)).join("-"),
    name: escape(title),
    x,
    y: x.map((step) => values[step]),
    mode: "lines+markers",
    marker: { symbol, size: 7, maxdisplayed: points > 16 ? 6 : 0 },
    line: { color: colour, dash, width: pictured ? 3.2 : 2 },
    hovertemplate: "%{y:,} after %{x:,} removed",
  };
}
