// The player: one or two runs on one clock, with their narration, curves and pseudo-code.
//
// Python hears of choices, what-ifs and undos. It never hears of a step.

import { bookmark, takeLinkedStep } from "./bookmark.js";
import { Aside } from "./charts/aside.js";
import { Place } from "./controls/place.js";
import { VIEWS } from "./controls/switch.js";
import { Curves } from "./curves.js";
import { Menu, box, button, element } from "./dom.js";
import { INK } from "./ink.js";
import { ignoreKeys, listenToKeys } from "./keys.js";
import { lookOf } from "./look.js";
import { doomedLoop, loopThrough } from "./loops.js";
import { Moment } from "./moment.js";
import { pseudoCode } from "./narration.js";
import { suited } from "./panes/looks.js";
import { loadRun } from "./run.js";
import { Side, rivalOf } from "./side.js";
import { Stage, loadNetwork } from "./stage.js";
import { PHASES, Timeline } from "./timeline.js";
import { Transport } from "./transport.js";

const COLOURS = Object.entries({
  state: "State",
  probability: "Removal probability",
  component: "Component",
  cluster: "Cluster",
});
const RINGED = 60; // vertices just pruned that are pointed out; more would hide the picture

export class Player {
  constructor() {
    Object.assign(this, { view: {}, runs: [], sides: [], moments: [], turn: 0 });
    this.stage = new Stage(this);
    this.transport = new Transport(() => this.stepped());
    this.curves = new Curves(
      (yardstick) => this.choose({ yardstick }),
      (step, id) => this.jump(step, id),
    );
    this.colourMenu = new Menu("Colour", (colour) => this.choose({ colour }), { captioned: true });
    this.raceButton = button("Race", () => this.toggleRace(), "Two runs side by side, on one clock");
    this.loopButton = button(
      "Long loop",
      () =>
        this.aside.showsLongest
          ? this.aside.showLongest(false)
          : this.highlight(this.loop ? null : doomedLoop(this.moments[0])),
      "Highlight a long loop, and see it break",
    );
    this.openButton = button("Open the loop", () => this.openLoop(), "Shows it alone, as a ring");
    this.undoButton = button(
      "Undo what-if",
      () => this.send({ type: "undo" }),
      "Take back the last vertex that you removed",
    );
    this.hint = element("span", { class: "fv-muted fv-hint" }, "What if? Click a vertex to remove it yourself.");
    const choices = [
      this.colourMenu.root,
      this.raceButton,
      this.loopButton,
      this.openButton,
      this.undoButton,
      this.hint,
    ];
    this.toolbar = box("fv-toolbar", ...choices, this.stage.tools);
    this.code = element("ol", { class: "fv-code", "aria-label": "Pseudo-code" });
    this.aside = new Aside(this.curves, {
      choose: (chart) => this.choose({ chart }),
      band: (step, root, side) => this.showPiece(step, root, side),
      loop: (loop) => this.highlight(loop),
      redraw: () => this.highlight(null),
    });
    this.aside.root.append(this.code);
    const main = box("fv-main", this.stage.root, this.aside.root);
    this.root = box("fv fv-player", this.toolbar, main, this.transport.root);
    this.kept = new Place(this.root);
    listenToKeys(this);
  }

  async prepare(properties) {
    const network = await loadNetwork(properties);
    await Promise.all(properties.view.sides.map((id) => loadRun(network.graph, properties.runs, id)));
    return network;
  }

  /** A choice made here stands until Python changes its mind about that same choice. */
  update(properties, network) {
    const before = properties.network === this.properties?.network ? this.properties : null;
    const changed = (read) => !before || JSON.stringify(read(properties)) !== JSON.stringify(read(before));
    for (const name of Object.keys(properties.view))
      if (changed((each) => each.view[name])) this.view[name] = properties.view[name];
    if (!this.view.sides.every((id) => properties.runs.some((run) => run.id === id)))
      this.view.sides = properties.view.sides;
    if (changed((each) => [each.phase, each.index]))
      this.place = { phase: properties.phase, index: properties.index || Number(properties.phase === "answer") };
    this.isSent ||= Boolean(before) && changed((each) => [each.phase, each.index]);
    if (changed((each) => each.loop)) this.loop = properties.loop;
    if (!before)
      Object.assign(this, {
        runs: [],
        moments: [],
        nothing: new Moment(network.graph, null, new Uint8Array(network.graph.n)),
      });
    this.pendingUndo ??= this.runs.find((run) => run?.parent && !properties.runs.some(({ id }) => id === run.id));
    Object.assign(this, { properties, network });
    return this.arrange();
  }

  choose(changes) {
    Object.assign(this.view, changes);
    if (this.properties.live) this.send({ type: "view", ...this.view });
    return this.arrange();
  }

  /** Sets everything up for the runs and the choices of the moment. */
  async arrange() {
    const { properties, network, view, stage } = this;
    const turn = ++this.turn;
    const loaded = await Promise.all(view.sides.map((id) => loadRun(network.graph, properties.runs, id)));
    if (turn !== this.turn) return;
    const runs = loaded.map((run, side) => (run?.equals(this.runs[side]) ? this.runs[side] : run));
    const isNew = runs.length !== this.runs.length || runs.some((run, side) => run !== this.runs[side]);
    this.followWhatIfs(runs);
    this.runs = runs;
    stage.setNetwork(network, properties);
    this.showControls();
    const isWhole = runs.every(Boolean) && (network.layout || properties.isLarge);
    const left = isWhole && this.kept.recall(properties);
    if (left) stage.restore(left);
    const isPlace = PHASES.includes(left?.step?.phase) && Number.isInteger(left.step.index) && !properties.index;
    if (isPlace && !this.wasLinked) this.place = left.step;
    if (isNew || isPlace || this.isSent) {
      this.isSent = false;
      const timeline = new Timeline(runs.filter(Boolean));
      const linked = properties.main && runs.every(Boolean) ? takeLinkedStep() : undefined;
      this.wasLinked = linked !== undefined && !isWhole;
      if (linked !== undefined) this.place = timeline.place(Math.min(linked, timeline.last));
      this.transport.setTimeline(timeline, timeline.step(this.place));
      this.moments = [];
    }
    this.draw();
    if (!properties.compact) this.curves.show(properties, view.yardstick, view.sides, network.graph.name || "network");
  }

  /** A new what-if opens on the user's vertex, and an undo returns to just before it. */
  followWhatIfs(runs) {
    const fresh = runs.find((run) => run?.parent && run.order[run.given - 1] === this.asked);
    if (fresh) Object.assign(this, { place: { phase: "decimation", index: fresh.given }, asked: null });
    else if (this.pendingUndo) this.place = { phase: "decimation", index: this.pendingUndo.given - 1 };
    this.pendingUndo = undefined;
  }

  showControls() {
    const {
      properties: { runs: entries, compact, live },
      view,
      stage,
    } = this;
    stage.setPaneCount(view.sides.length);
    this.sides = stage.panes.map((pane, side) => {
      const replace = (name) => (value) =>
        this.choose({ [name]: view.sides.map((_, i) => (i === side ? value : this.chosen(name, i))) });
      const onView = (value) => {
        if (value === "pieces" || value === "regions") stage.focus.opened = null;
        replace("panes")(value);
      };
      return this.sides[side] ?? new Side(pane, side, replace("sides"), onView);
    });
    this.sides.forEach((side, i) => side.choose(entries, view.sides[i], compact));
    this.toolbar.hidden = this.aside.root.hidden = Boolean(compact);
    this.aside.choose(view.chart);
    this.root.classList.toggle("fv-race", view.sides.length > 1);
    this.colourMenu.set(COLOURS, view.colour);
    this.raceButton.ariaPressed = view.sides.length > 1;
    this.undoButton.hidden = !live || !entries.some((entry) => entry.parent);
    this.hint.hidden = !live || !this.undoButton.hidden || !this.sides[0].entry.branches;
  }

  chosen(name, side) {
    return this.view[name][side] ?? this.view[name][0];
  }

  toggleRace() {
    const [left, right] = this.view.sides;
    if (right !== undefined) return this.choose({ sides: [left] });
    const rival = rivalOf(this.properties.runs, left);
    this.choose({ sides: [left, rival], ...(rival === left && { panes: ["network", "factors"] }) });
  }

  stepped() {
    this.place = this.transport.timeline.place(this.transport.step);
    this.draw();
  }

  async jump(removals, id) {
    this.transport.pause();
    if (id !== undefined) await this.choose({ sides: [id, ...this.view.sides.slice(1)] });
    this.transport.go(this.transport.timeline.step({ phase: "decimation", index: removals }));
  }

  /** Goes to a step, and opens the piece of a vertex there. */
  showPiece(step, vertex, side) {
    this.stage.focus.opened = null;
    this.transport.seek(step);
    if (vertex === undefined) this.draw();
    else this.stage.focus.piece(this.moments[side], vertex);
  }

  draw() {
    const {
      transport: { timeline, step, playing },
      view,
      stage,
    } = this;
    const place = timeline.place(step);
    if (step !== this.drawnStep || !this.moments.length)
      this.moments = this.runs.map((run) => run?.at(place, timeline) ?? this.nothing);
    const views = this.moments.map((moment, side) => stage.viewFor(this.chosen("panes", side)));
    const signature = String([view.colour, views]);
    if (signature !== this.drawnLooks || this.looks[0].moment !== this.moments[0])
      this.looks = this.moments.map((moment, side) => {
        const colour = views[side] === "pieces" && view.colour === "state" ? "component" : view.colour;
        return lookOf(moment, suited(moment.colouring?.(colour) ?? { kind: "plain" }, views[side], moment.graph));
      });
    Object.assign(this, { drawnStep: step, drawnLooks: signature });
    const contents = this.moments.map((moment, side) => {
      const pruned = moment.pruned?.length <= RINGED && views[side] !== "pieces" ? moment.pruned : [];
      const marks = { loop: this.loopOf(side), current: moment.current, pruned, veil: this.aside.showsLongest };
      const title = `${this.sides[side].entry.title}, step ${step}: ${VIEWS[views[side]].text.toLowerCase()}`;
      this.sides[side].views.set(views[side], stage.barred);
      this.sides[side].tell(moment, playing);
      return {
        title,
        view: views[side] === "factors" && !moment.run ? "network" : views[side],
        look: this.looks[side],
        marks,
      };
    });
    stage.show(contents);
    const played = this.moments.filter((moment) => moment.run);
    this.curves.follow(played.map(({ run, removals }) => ({ id: run.id, removals })));
    this.aside.follow(played.length === this.runs.length ? played : [], timeline, step, this.loop);
    this.code.replaceChildren(
      ...pseudoCode(played).map(({ text, lit }) => element("li", { "aria-current": lit && "step" }, text)),
    );
    const loop = this.loopOf(0);
    this.loopButton.ariaPressed = Boolean(loop);
    this.loopButton.disabled = !loop && !this.runs[0]?.curves.loops[0];
    this.openButton.hidden = !loop;
    Object.assign(this.root.dataset, {
      step,
      last: timeline.last,
      phase: place.phase,
      loop: loop?.vertices.length ?? 0,
    });
    if (this.properties.main && played.length === this.runs.length) bookmark(step, this.root);
  }

  drawn() {
    this.kept.report(this.properties, { step: this.place, ...this.stage.place });
  }

  loopOf(side) {
    return this.loop ?? this.aside.longest[side];
  }

  highlight(loop) {
    this.loop = loop;
    if (this.stage.focus.opened?.loop && this.loopOf(0)) this.openLoop();
    else this.draw();
  }

  openLoop() {
    this.stage.focus.loop(this.moments[0].factorGraph, [{ loop: this.loopOf(0), ink: INK.text }]);
  }

  actions({ vertex }, side) {
    const moment = this.moments[side];
    if (vertex === undefined || !moment.run) return [];
    const { run, removals } = moment;
    const actions = [];
    if (moment.core.vertices[vertex]) {
      const show = () => {
        const loop = loopThrough(moment, vertex);
        if (loop) this.highlight(loop);
        else this.stage.card.remark("No loop passes through it: it only joins loops.");
      };
      actions.push(["Loop through it", show]);
    }
    if (
      this.properties.live &&
      run.branches &&
      !moment.made.decimation.includes(vertex) &&
      !moment.absent[vertex] &&
      !run.protected.includes(vertex)
    ) {
      const remove = () => {
        this.transport.pause();
        this.asked = vertex;
        this.stage.select(null);
        this.send({ type: "what-if", ...this.view, side, removals, vertex });
      };
      actions.push(["What if I remove it?", remove]);
    }
    return actions;
  }

  screenPoint(vertex, side) {
    return this.stage.screenPoint(vertex, side);
  }

  destroy() {
    ignoreKeys(this);
    this.transport.pause();
    this.stage.setPaneCount(0);
    this.curves.plot.destroy();
    this.aside.destroy();
  }
}
