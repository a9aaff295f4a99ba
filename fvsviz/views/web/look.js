// How a moment is coloured. A look has an ink and a shape for each vertex, a rule for lines, and a legend.

import { count, number, shorten } from "./dom.js";
import { N_CATEGORY_SHAPES, SHAPE } from "./shapes.js";
import { INK, N_CATEGORIES, N_GROUP_INKS, inkOf, scaleInk } from "./theme.js";

const LISTED_CATEGORIES = 40;
const PRUNED = { ink: INK.faint, shape: SHAPE.ring, text: "Pruned", term: "pruned" };
const IN_CORE = { ink: INK.blue, shape: SHAPE.circle, text: "In the 2-core", term: "2-core" };
const BY_CAP = [
  { ink: INK.indigo, shape: SHAPE.circle, text: "In a piece over the cap", term: "cap" },
  { ink: INK.green, shape: SHAPE.ring, text: "Within the cap", term: "cap" },
  { ink: INK.orange, shape: SHAPE.diamond, text: "Put back" },
];

class Look {
  constructor(moment) {
    this.moment = moment;
    this.inks = new Uint8Array(moment.graph.n).fill(INK.blue);
    this.shapes = new Uint8Array(moment.graph.n);
    this.lines = "plain"; // or "vertex", as both ends where they agree, or "cluster", as the factor
    this.factorsInPlay = null;
    this.legend = [];
    this.facts = () => [];
  }

  /** Marks the vertices that pass `test`, and lists them in the legend. */
  mark(test, ink, shape, text, term) {
    let amount = 0;
    const {
      inks,
      shapes,
      moment: { absent },
    } = this;
    for (let v = 0; v < inks.length; v++) {
      if (absent[v] || !test(v)) continue;
      inks[v] = ink;
      shapes[v] = shape;
      amount++;
    }
    this.legend.push({ ink, shape, text, term, amount });
    return amount;
  }

  markIfAny(...details) {
    if (!this.mark(...details)) this.legend.pop();
  }

  /** Marks each vertex that is present as the entry that `classes` gives it. This is `mark` for large networks. */
  sort(classes, entries) {
    const { inks, shapes } = this;
    const { absent } = this.moment;
    const [inkOf, shapeOf] = ["ink", "shape"].map((name) => Uint8Array.from(entries, (entry) => entry[name]));
    const amounts = new Int32Array(entries.length);
    for (let v = 0; v < inks.length; v++) {
      inks[v] = inkOf[classes[v]];
      shapes[v] = shapeOf[classes[v]];
      amounts[classes[v]] += 1 - absent[v];
    }
    return entries.map((entry, i) => ({ ...entry, amount: amounts[i] }));
  }

  markRemoved() {
    const { inks, shapes } = this;
    const { absent } = this.moment;
    const [ink, shape] = [INK.vermilion, SHAPE.cross];
    let amount = 0;
    for (let v = 0; v < inks.length; v++) {
      if (!absent[v]) continue;
      inks[v] = ink;
      shapes[v] = shape;
      amount++;
    }
    if (amount) this.legend.push({ ink, shape, text: "Removed", amount });
  }

  markPruned() {
    const { vertices, factors } = this.moment.core;
    this.factorsInPlay = factors;
    this.mark((v) => !vertices[v], PRUNED.ink, PRUNED.shape, PRUNED.text, PRUNED.term);
  }
}

const PAINTERS = {
  plain(look) {
    look.mark(() => true, INK.blue, SHAPE.circle, "Vertices");
  },

  state(look) {
    const { vertices, factors } = look.moment.core;
    Object.assign(look, { lines: "vertex", factorsInPlay: factors });
    look.legend = look.sort(vertices, [PRUNED, IN_CORE]).reverse();
  },

  cap(look, { cap, returned }) {
    const { root, sizes, largest } = look.moment.pieces;
    const classes = new Uint8Array(root.length).fill(1);
    for (let v = 0; largest > cap && v < root.length; v++) if (sizes[root[v]] > cap) classes[v] = 0;
    for (const v of returned) classes[v] = 2;
    look.lines = "vertex";
    look.legend = look.sort(classes, BY_CAP).filter(({ amount }, i) => amount || i === 1);
  },

  component(look) {
    const { root, sizes, count: pieces, largest, inks: kept } = look.moment.pieces;
    const roots = [];
    for (let v = 0; v < sizes.length; v++) if (sizes[v] > 1) roots.push(v);
    if (!kept) roots.sort((u, v) => sizes[v] - sizes[u] || u - v);
    // Among many pieces the ink goes by a member, so that it does not flicker as sizes change.
    const inks = new Uint8Array(sizes.length).fill(INK.muted);
    roots.forEach((v, rank) => {
      inks[v] = kept?.[v] ?? INK.blue + (roots.length <= N_GROUP_INKS || !rank ? rank : 1 + (v % (N_GROUP_INKS - 1)));
    });
    for (let v = 0; v < inks.length; v++) look.inks[v] = inks[root[v]];
    look.lines = "vertex";
    const text = `${count(pieces, "piece")}, the largest of ${number(largest)}`;
    look.legend.push({ inks: [INK.blue, INK.orange, INK.green], text, term: "component" });
    look.markIfAny((v) => sizes[root[v]] === 1, INK.muted, SHAPE.ring, "Alone");
  },

  cluster(look) {
    const cover = look.moment.factorGraph;
    const [largest, inks] = [new Int32Array(cover.n), cover.inks];
    let clusters = 0;
    for (let a = 0; a < cover.count; a++) {
      if (cover.sizes[a] < 3) continue;
      clusters++;
      for (let link = cover.starts[a]; link < cover.starts[a + 1]; link++) {
        const v = cover.members[link];
        if (cover.sizes[a] <= largest[v]) continue;
        largest[v] = cover.sizes[a];
        look.inks[v] = inks[a];
      }
    }
    look.lines = "cluster";
    const text = `${count(clusters, "cluster")} of three or more`;
    look.legend.push({ inks: [INK.blue, INK.orange, INK.green], text, term: "cluster" });
    look.markIfAny((v) => !largest[v], INK.muted, SHAPE.ring, "In no cluster");
  },

  categories(look, { title, values, names, colours, missing }) {
    const inks = names.map((_, i) => (colours[i] ? inkOf(colours[i]) : INK.blue + (i % N_CATEGORIES)));
    const amounts = new Int32Array(names.length);
    values.forEach((code, v) => {
      if (code < 0 || look.moment.absent[v]) return;
      look.inks[v] = inks[code];
      look.shapes[v] = code % N_CATEGORY_SHAPES;
      amounts[code]++;
    });
    names.slice(0, LISTED_CATEGORIES).forEach((name, i) => {
      look.legend.push({ ink: inks[i], shape: i % N_CATEGORY_SHAPES, text: shorten(name, 40), amount: amounts[i] });
    });
    if (names.length > LISTED_CATEGORIES)
      look.legend.push({ text: `and ${number(names.length - LISTED_CATEGORIES)} more` });
    look.markIfAny((v) => values[v] < 0, INK.faint, SHAPE.ring, missing);
    look.facts = (v) => (values[v] < 0 ? [] : [[title, names[values[v]]]]);
  },

  /** With `coreOnly`, what has left the 2-core is drawn as pruned. */
  scale(look, { title, term, values, limits: [low, high], frame = 0, coreOnly, missing }) {
    const n = look.inks.length;
    const row = values.subarray(frame * n, (frame + 1) * n);
    for (let v = 0; v < n; v++) look.inks[v] = scaleInk((row[v] - low) / (high - low || 1) || 0);
    look.legend.push({ scale: [number(low), number(high)], text: shorten(title, 40), term });
    look.onTop = (v) => row[v] > (low + high) / 2;
    if (coreOnly) return look.markPruned();
    look.markIfAny((v) => !Number.isFinite(row[v]), INK.faint, SHAPE.ring, missing);
    look.facts = (v) => (Number.isFinite(row[v]) ? [[title, number(row[v])]] : []);
  },
};

export function lookOf(moment, colouring) {
  const look = new Look(moment);
  if (colouring.kind === "bare") return look;
  (colouring.paint ?? PAINTERS[colouring.kind])(look, colouring);
  look.markRemoved();
  return look;
}
