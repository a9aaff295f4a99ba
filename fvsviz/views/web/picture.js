// A picture: a stage with a choice of views and colourings, highlighted loops, and frames to step through.

import { Place } from "./controls/place.js";
import { Switch, VIEWS } from "./controls/switch.js";
import { Menu, box, button, element, iconButton, setIcon, setText, shorten } from "./dom.js";
import { INK, groupInk } from "./ink.js";
import { load } from "./loading.js";
import { lookOf } from "./look.js";
import { Moment } from "./moment.js";
import { byMarkedFactors, suited } from "./panes/looks.js";
import { Stage, loadNetwork } from "./stage.js";

const TITLES = { ...VIEWS, loop: { text: "A long loop alone, in the factor graph" } };
const CHOICES = { network: VIEWS.network, pieces: VIEWS.pieces, regions: VIEWS.regions };
const FRAME_MILLISECONDS = 500;

export class Picture {
  constructor() {
    Object.assign(this, { view: "network", moments: [], looks: [] });
    this.stage = new Stage(this);
    this.views = new Switch("View", CHOICES, (view) => {
      this.view = view;
      this.stage.focus.open(null);
    });
    this.colourMenu = new Menu("Colour", (title) => this.choose(title), { captioned: true });
    this.loopButton = button("Open the loop", () => this.openLoop(), "Shows it alone, as a ring");
    this.toolbar = box("fv-toolbar", this.views.root, this.colourMenu.root, this.loopButton, this.stage.tools);
    this.frames = new Frames(() => this.draw());
    this.root = box("fv fv-picture", this.toolbar, this.stage.root, this.frames.root);
    this.kept = new Place(this.root);
  }

  async prepare(properties) {
    const [network, removed, ...colourings] = await Promise.all([
      loadNetwork(properties),
      load(properties.removed),
      ...properties.colours.map(async ({ data, ...rest }) => ({ ...rest, address: data, ...(await load(data)) })),
    ]);
    const sides = await Promise.all(
      (properties.sides.length ? properties.sides : [{ cover: properties.cover }]).map(async (side) => ({
        ...side,
        cover: await network.graph.cover(side.cover),
        factors: (await load(side.marked))?.factors,
      })),
    );
    return { network, removed, colourings, sides };
  }

  update(properties, { network, removed, colourings, sides }) {
    const { properties: before, stage } = this;
    const { graph } = network;
    const isSame = ({ cover }, i) => graph === this.moments[i].graph && cover === this.moments[i].cover;
    const isNew = sides.length !== this.moments.length || !sides.every(isSame);
    if (isNew || properties.removed !== before.removed) {
      const absent = new Uint8Array(graph.n);
      for (const v of removed?.vertices ?? []) absent[v] = 1;
      this.moments = sides.map(({ cover }) => new Moment(graph, cover, absent));
    }
    if (properties.colours[0]?.title !== before?.colours[0]?.title) this.chosen = null;
    if (graph !== stage.graph) this.view = "network";
    Object.assign(this, { properties, colourings, sides });
    stage.setNetwork(network, properties);
    stage.hand.hear(properties.selection, isNew);
    const left = (network.layout || properties.isLarge) && this.kept.recall(properties);
    if (left) stage.restore(left);
    if (left && Object.hasOwn(CHOICES, left.view)) Object.assign(this, { view: left.view, chosen: left.colour });
    const loops = [properties.loop ?? sides[0].loop].filter(Boolean).map((loop) => ({ loop, ink: INK.text }));
    loops.push(...properties.loops.map((loop, i) => ({ loop, ink: groupInk(i) })));
    const isNewLoop = JSON.stringify(loops) !== JSON.stringify(this.loops);
    this.loops = loops;
    this.toolbar.hidden = properties.compact && Boolean(network.layout);
    this.loopButton.hidden = !loops.length;
    setText(this.loopButton, loops.length > 1 ? "Open the loops" : "Open the loop");
    Object.assign(this.root.dataset, { loop: loops[0]?.loop.vertices.length ?? 0, loops: properties.loops.length });
    const { opened } = stage.focus;
    if (opened?.region.cover && (isNew || (isNewLoop && opened.loop))) stage.focus.opened = null;
    this.choose(this.chosen);
    if (!isNewLoop || before?.network !== properties.network) return;
    if (opened?.loop && loops.length) this.openLoop();
    else if (properties.loop && graph.n >= 300) stage.closeIn(properties.loop.vertices);
    else if (before.loop && graph.n >= 300) stage.fit();
  }

  openLoop() {
    this.stage.focus.loop(this.moments[0].factorGraph, this.loops);
  }

  choose(title) {
    const { colourings } = this;
    this.chosen = title;
    this.colouring = colourings.find((each) => each.title === title) ?? colourings[0] ?? { kind: "plain" };
    this.colourMenu.root.hidden = colourings.length < 2 || this.sides.length > 1;
    this.colourMenu.set(
      colourings.map((each) => [each.title, shorten(each.title, 30)]),
      this.colouring.title,
    );
    this.frames.set(this.colouring.kind === "scale" ? this.colouring.names : []);
    this.draw();
  }

  /** Beside the regions of a large network there is room for its first loop. */
  paneViews() {
    const { stage, sides, properties } = this;
    const view = stage.viewFor(this.view);
    if (sides.length > 1) return sides.map(() => (view === "network" ? properties.panes[0] : view));
    if (view === "network") return properties.panes;
    return view === "regions" && stage.isLarge && this.loops.length ? [view, "loop"] : [view];
  }

  look(pane, view) {
    const { cover, factors, marked } = this.sides[pane] ?? this.sides[0];
    const moment = this.moments[pane] ?? this.moments[0];
    const isApart = view === "pieces" && !this.chosen;
    const own = factors ? byMarkedFactors(cover, factors) : isApart ? { kind: "component" } : this.colouring;
    const [colouring, frame] = [suited(own, view, moment.graph), this.frames.index];
    const signature = JSON.stringify([colouring.kind, colouring.title, colouring.address, marked, frame]);
    const known = this.looks.find((each) => each?.look.moment === moment && each.signature === signature);
    this.looks[pane] = known ?? { signature, look: lookOf(moment, { ...colouring, frame }) };
    return this.looks[pane].look;
  }

  draw() {
    const { stage, sides } = this;
    const { loop, loops, folded } = this.properties;
    const views = this.paneViews();
    this.views.set(stage.isLarge && this.view === "network" ? "regions" : this.view, stage.isLarge ? stage.barred : {});
    stage.setPaneCount(views.length);
    const contents = views.map((view, pane) => {
      const title = sides[pane]?.title ?? TITLES[view].text;
      setText(stage.panes[pane].head, views.length > 1 ? title : "");
      const [first] = this.loops;
      const marks =
        view === "loop"
          ? { loop: first.loop, loopInk: first.ink }
          : { loop: sides.length > 1 ? sides[pane].loop : loop, loops, folded, veil: true };
      return { title, view, look: this.look(pane, view), marks };
    });
    stage.show(contents);
  }

  drawn() {
    this.kept.report(this.properties, { view: this.view, colour: this.chosen, ...this.stage.place });
  }

  claims({ vertex }) {
    const picks = this.properties.pick === "click" && vertex !== undefined;
    if (picks) this.send(vertex);
    return picks;
  }

  actions({ vertex }) {
    const { pick } = this.properties;
    return pick && vertex !== undefined ? [[pick === "click" ? "Choose" : pick, () => this.send(vertex)]] : [];
  }

  screenPoint(vertex, side) {
    return this.stage.screenPoint(vertex, side);
  }

  destroy() {
    this.frames.stop();
    this.stage.setPaneCount(0);
  }
}

/** A slider over the named frames of a colouring. */
class Frames {
  constructor(onChange) {
    Object.assign(this, { onChange, names: [], index: 0 });
    this.runButton = iconButton("play", "Animate", () => (this.timer ? this.stop() : this.run()));
    this.slider = element("input", {
      type: "range",
      min: 0,
      "aria-label": "Frame",
      input: () => this.jump(this.slider.valueAsNumber),
    });
    this.name = element("output");
    const back = iconButton("previous", "Previous frame", () => this.jump(this.index - 1));
    const forth = iconButton("next", "Next frame", () => this.jump(this.index + 1));
    this.root = box("fv-frames", back, this.runButton, forth, this.slider, this.name);
  }

  set(names) {
    const atEnd = this.index > 0 && this.index === this.names.length - 1;
    this.names = names;
    this.root.hidden = names.length < 2;
    this.slider.max = names.length - 1;
    this.place(atEnd ? Infinity : this.index);
  }

  place(index) {
    this.slider.value = this.index = Math.max(0, Math.min(index, this.names.length - 1));
    setText(this.name, (this.slider.ariaValueText = this.names[this.index] ?? ""));
  }

  jump(index) {
    this.stop();
    this.place(index);
    this.onChange();
  }

  run() {
    if (this.index === this.names.length - 1) this.jump(0);
    setIcon(this.runButton, "pause", "Stop animating");
    this.timer = setInterval(() => {
      this.place(this.index + 1);
      this.onChange();
      if (this.index >= this.names.length - 1) this.stop();
    }, FRAME_MILLISECONDS);
  }

  stop() {
    this.timer = clearInterval(this.timer);
    setIcon(this.runButton, "play", "Animate");
  }
}
