// One or two linked panes with all that pictures and players share: zoom, search, inspection and what is opened alone.

import { Camera } from "./camera.js";
import { Card } from "./card.js";
import { Display, PLAIN } from "./controls/display.js";
import { HEAVY, Hand } from "./controls/hand.js";
import { movesOf } from "./controls/moving.js";
import { box, button, iconButton } from "./dom.js";
import { watchGestures } from "./gestures.js";
import { Graph, Layout } from "./graph.js";
import { include, load } from "./loading.js";
import { Pane } from "./pane.js";
import { Focus } from "./panes/focus.js";
import { Overview } from "./panes/overview.js";
import { IMAGE_RATIO } from "./saving/images.js";
import { Search } from "./search.js";
import { saveSnapshot } from "./snapshot.js";

const REST_MILLISECONDS = 140;
const NOT_MOVED = { vertices: [], positions: [] };

/** Fetches what `Stage.setNetwork` needs. */
export async function loadNetwork(properties) {
  const [graph, layout, moved] = await Promise.all([
    load(properties.network, (fields) => new Graph(fields)),
    load(properties.layout, (fields) => new Layout(fields.positions)),
    load(properties.moved),
    include(properties.vis),
  ]);
  return { graph, layout, moved };
}

export class Stage {
  /**
   * The `owner` has a `root`, can `draw` and `send`, gives a card its `actions(node, side)`, hears of each drawing in
   * `drawn()`, and may take a click with `claims(node)`.
   */
  constructor(owner) {
    Object.assign(this, { owner, panes: [], contents: [], selection: null });
    this.root = box("fv-stage");
    this.card = new Card(() => this.select(null));
    this.search = new Search((node) => this.reveal(node));
    this.focus = new Focus(
      () => this,
      () => {
        this.selection = null;
        owner.draw();
      },
    );
    this.hand = new Hand({
      redraw: () => this.drawSoon(),
      send: (event) => owner.send(event),
      dropped: (layout) => this.dropped(layout),
    });
    this.display = new Display({
      change: () => this.draw(),
      positions: (choice) => owner.send({ type: "positions", choice }),
      putBack: () => {
        movesOf(this.layout).set(NOT_MOVED);
        this.dropped(this.layout);
      },
    });
    this.saveButtons = ["PNG", "SVG"].map((name) =>
      button(name, () => this.save(name.toLowerCase()), "Save the picture"),
    );
    this.tools = box(
      "fv-tools",
      this.display.root,
      this.search.root,
      iconButton("minus", "Zoom out", () => this.move((camera, view) => camera.zoomAt(view, 1 / 1.6))),
      iconButton("plus", "Zoom in", () => this.move((camera, view) => camera.zoomAt(view, 1.6))),
      iconButton("fit", "Fit to the frame", () => this.fit()),
      ...this.saveButtons,
      iconButton("full", "Full screen", () =>
        document.fullscreenElement ? document.exitFullscreen() : owner.root.requestFullscreen(),
      ),
    );
    const escape = ({ key }) => {
      if (key !== "Escape") return;
      this.hand.clear();
      this.select(null);
    };
    for (const part of [this.root, this.tools]) part.addEventListener("keydown", escape);
  }

  /** The zoom and the selection are kept for as long as the network and its layout are the same. */
  setNetwork({ graph, layout, moved }, properties) {
    const { terms, isLarge, compact } = properties;
    if (graph !== this.graph) {
      this.selection = this.focus.opened = null;
      this.hand.hear(null, true);
      this.search.setGraph(graph);
    }
    if (layout && moved) movesOf(layout).hear(moved);
    if (layout !== this.layout)
      this.whole = layout && { region: { layout, vertices: null }, camera: new Camera(layout) };
    if (graph !== this.graph || layout !== this.layout)
      this.overview = new Overview(graph, layout, this.focus, () => this.draw());
    Object.assign(this, { graph, layout, terms, isLarge, compact, keepsMoves: Boolean(moved), contents: [] });
    this.display.setNetwork(graph, properties);
  }

  /** The view that is drawn when one is wanted. What is opened alone has vertices, and a large network has no layout. */
  viewFor(wanted) {
    const isOverview = wanted === "pieces" || wanted === "regions";
    if (this.focus.opened) return isOverview ? "network" : wanted;
    return this.isLarge && !isOverview ? "regions" : wanted;
  }

  /** Why some views cannot be had now. */
  get barred() {
    const why = "This network is too large to draw whole. Open a region or a piece first";
    return this.isLarge && !this.focus.opened ? { network: why, factors: why } : {};
  }

  /** What to keep for a reload. */
  get place() {
    const { x, y, zoom } = this.whole?.camera ?? {};
    return { camera: this.whole && [x, y, zoom], ...this.display.place };
  }

  restore(place) {
    this.whole?.camera.restore(place.camera);
    this.display.restore(place);
  }

  setPaneCount(wanted) {
    while (this.panes.length > wanted) this.panes.pop().destroy();
    while (this.panes.length < wanted) this.addPane(this.panes.length);
    if (this.selection?.side >= wanted) this.selection = null;
  }

  addPane(side) {
    const pane = new Pane((soon) => (soon ? this.drawSoon() : this.draw()));
    watchGestures(pane.surface, {
      pan: (right, down) => this.move((camera, view) => camera.pan(view, right, down), [pane]),
      zoom: (...details) => this.move((camera, view) => camera.zoomAt(view, ...details), [pane]),
      fit: () => this.fit(),
      hover: (point) => pane.showTip(point),
      grab: (point, withShift) => {
        pane.tip.hide();
        return pane.view && this.hand.grab(pane, point, withShift, this.selection?.node);
      },
      click: (point, withShift) => this.click(pane.nodeAt(point), side, withShift),
      walk: (way) => (pane.diagram ? pane.walkDiscs(way) : this.walk(way, side)),
      confirm: () => {
        const node = pane.diagram ? pane.hovered && pane.nodeAt(pane.hovered) : this.selection?.node;
        if (node) this.click(node, side);
      },
      // Over a lesson's many small pictures the wheel scrolls the page, and zooms only with Ctrl.
      takesWheel: () => !this.compact,
    });
    this.panes.push(pane);
    this.root.append(pane.root);
  }

  /** One { title, view, look, marks } a pane. */
  show(contents) {
    this.setPaneCount(contents.length);
    this.contents = contents;
    const { node, side, cover } = this.selection ?? {};
    if (node?.factor !== undefined && contents[side].look.moment.factorGraph !== cover) this.selection = null;
    this.search.setFactors(contents[0].look.moment.factorGraph.names);
    this.draw();
  }

  drawSoon() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      this.draw();
    });
  }

  draw(ratio) {
    if (!this.contents.length || this.contents.length !== this.panes.length) return;
    const { selection, display, hand, terms } = this;
    const { opened, banner } = this.focus;
    const { core: coreOnly, pairs: plainPairs } = display.place;
    const common = { coreOnly, plainPairs, terms, dress: this.compact ? PLAIN : display.dress };
    this.panes.forEach((pane, side) => {
      const content = this.contents[side];
      const here =
        selection && (selection.node.vertex !== undefined || selection.cover === content.look.moment.factorGraph);
      const marks = { ...content.marks, selected: here ? selection.node : null, hand };
      if (opened) Object.assign(marks, { loops: [], veil: false, centre: opened.deepen && { vertex: opened.centre } });
      if (opened?.loop) Object.assign(marks, { loop: opened.loop, loopInk: opened.ink, folded: [] });
      pane.draw({ ...content, marks }, { ...this.setting(content, side), ...common }, ratio);
    });
    display.pairs.root.hidden = !this.contents.some(({ view }) => view === "factors");
    display.putBack.hidden = !this.layout?.version || !movesOf(this.layout).moved.size;
    for (const each of this.saveButtons) each.disabled = !this.panes.every((pane) => pane.view);
    this.showCard();
    if (!opened) banner.remove();
    else if (banner.parentNode !== this.panes[0].frame) this.panes[0].frame.append(banner);
    if (this.panes.every((pane) => pane.view || !pane.notice.hidden)) this.owner.root.dataset.ready = "true";
    this.owner.drawn();
  }

  setting(content, side) {
    if (!this.graph.n) return { notice: "This network has no vertices." };
    if (this.focus.opened) return this.focus.opened;
    if (!["network", "factors"].includes(content.view)) return this.overview.setting(content, side, this.panes[0].size);
    return this.whole ?? { notice: "This network is not laid out yet. Its pieces and regions need no layout." };
  }

  /** Changes the camera. However many changes come, it draws once in the next frame, or if that is slow, once they rest. */
  move(change, panes = this.panes) {
    if (!this.panes.every((pane) => pane.view)) return;
    for (const [camera, { width, height }] of new Map(panes.map((pane) => [pane.camera, pane.view])))
      change(camera, camera.view(width, height));
    for (const pane of this.panes) pane.tip.hide();
    if (this.panes.reduce((sum, pane) => sum + (pane.scene?.nLines ?? 0), 0) < HEAVY) return this.drawSoon();
    for (const pane of this.panes) pane.preview(pane.camera);
    clearTimeout(this.rest);
    this.rest = setTimeout(() => this.draw(), REST_MILLISECONDS);
  }

  fit() {
    this.move((camera) => {
      camera.layout.measure();
      camera.fit();
    });
  }

  closeIn(someVertices) {
    const panes = this.panes.filter((pane) => pane.scene && !pane.scene.region.vertices);
    this.move((camera, view) => camera.closeIn(view, someVertices), panes);
  }

  dropped(layout) {
    if (layout === this.layout && this.keepsMoves) this.owner.send(movesOf(layout).report());
    this.draw();
  }

  click(node, side, withShift) {
    this.panes[side].tip.hide();
    if (node?.disc) node.disc.open?.();
    else if (node && (withShift || this.hand.isAsked)) this.hand.toggle(node);
    else if (!node || !this.owner.claims?.(node)) this.select(node, side);
    if (!node && !withShift && !this.hand.isAsked) this.hand.clear();
  }

  select(node, side = 0) {
    this.selection = node && { node, side, cover: this.contents[side].look.moment.factorGraph };
    this.draw();
  }

  walk(way, side) {
    const { scene } = this.panes[side];
    if (!scene?.nVertices) return;
    const node = scene.vertexNode[this.selection?.node.vertex] ?? (way > 0 ? -1 : 0);
    this.select(scene.describe((node + way + scene.nVertices) % scene.nVertices), side);
  }

  reveal(node) {
    const { vertex, factor } = node;
    const [{ scene, content }] = this.panes;
    if (vertex === undefined) this.focus.factor(content.look.moment.factorGraph, factor);
    else if (!scene || scene.region.vertices) this.focus.neighbourhood([vertex], this.graph.labels[vertex]);
    else this.closeIn([vertex]);
    this.select(node);
  }

  showCard() {
    if (!this.selection) return this.card.hide();
    const { node, side, cover } = this.selection;
    const { vertex, factor } = node;
    const [pane, { focus }] = [this.panes[side], this];
    const { moment } = pane.content.look;
    const around =
      vertex === undefined ? [[...cover.membersOf(factor)], "a factor"] : [[vertex], this.graph.labels[vertex]];
    const isApart = pane.content.view === "pieces" || moment.isFinal;
    const ways = [
      ...(vertex === undefined ? [["Open it alone", () => focus.factor(cover, factor)]] : []),
      ...(isApart && moment.absent[vertex] === 0 ? [["Open its piece", () => focus.piece(moment, vertex)]] : []),
      ["Neighbourhood", () => focus.neighbourhood(...around)],
    ].map(([text, open]) => [text, () => [pane.surface.focus(), open()]]);
    this.card.show(node, pane.content.look, [...ways, ...this.owner.actions(node, side)]);
    if (this.card.root.parentNode !== pane.frame) pane.frame.append(this.card.root);
    const shown = pane.view && pane.scene ? pane.scene.nodeOf(node) : -1;
    this.card.root.classList.toggle("fv-left", shown >= 0 && pane.place(shown)[0] > pane.view.width / 2 + 1);
  }

  save(format) {
    if (format === "png") this.draw(IMAGE_RATIO);
    saveSnapshot(this.panes, this.graph.name, format);
    this.draw();
  }

  /** Where a vertex is in the window. */
  screenPoint(vertex, side = 0) {
    const pane = this.panes[side];
    const [[x, y], bounds] = [pane.place(pane.scene.vertexNode[vertex]), pane.surface.getBoundingClientRect()];
    return { x: bounds.left + x, y: bounds.top + y };
  }
}
