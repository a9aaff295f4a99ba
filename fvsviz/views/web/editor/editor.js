// @ts-check
// The view in which a network is drawn. It shows each edit at once, and sends the whole sketch to Python, which
// answers with the cliques and long loops that the other pages will find too.

import { box, button, element, iconButton, setText } from "../dom.js";
import { Board } from "./board.js";
import { counted, describeLoop, loopKey, stillTrue, verdict } from "./findings.js";
import { zoomed } from "./geometry.js";
import { KEY_HELP, STEP, pressKey } from "./keyboard.js";
import { followPointers } from "./pointers.js";
import { Sheet } from "./sheet.js";
import { fromPlain, toPlain } from "./sketch.js";

/** @typedef {import("./board.js").Tool} Tool */
/** @typedef {import("./findings.js").Findings} Findings */
/**
 * @typedef {object} Properties
 * @property {import("./sketch.js").Plain} sketch the network as Python has it
 * @property {string} network a key that changes with it
 * @property {string | null} stamp of the edit that made it, if one did
 * @property {Findings | null} findings
 * @property {boolean} working whether findings are still to come
 * @property {import("./board.js").Limits} limits
 */

/** @type {Record<Tool, {title: string, help: string}>} */
const TOOLS = {
  draw: { title: "Draw", help: "Tap to add a vertex. Drag from one to add an edge, or tap two in turn." },
  move: { title: "Move", help: "Drag a vertex to move it, or the sheet to look elsewhere." },
  erase: { title: "Erase", help: "Tap a vertex or an edge to delete it, or sweep across several." },
};
const ZOOM = 1.3;
const RESEND = 3000; // milliseconds without an answer, as when the connection was down

export class Editor {
  constructor() {
    /** @type {(event: unknown) => void} set by whoever shows the view */
    this.send = () => {};
    this.board = new Board({ vertices: 0, edges: 0, farthest: 0 }, () => this.edited());
    this.sheet = new Sheet(`The drawing. ${KEY_HELP}`);
    this.id = `${Math.random().toString(36).slice(2)}-`;
    this.edits = 0;
    this.answered = true;
    this.working = false;
    /** @type {string | null} the network from elsewhere that is on the sheet */
    this.adopted = null;
    /** @type {Findings | null} */
    this.findings = null;
    this.loopKey = "";
    this.folded = false;
    this.timer = this.frame = 0;

    const { board, sheet } = this;
    const act = (/** @type {() => void} */ action) => () => (action(), this.redraw());
    const make = (/** @type {string} */ text, /** @type {string} */ tip, /** @type {() => void} */ action) =>
      /** @type {HTMLButtonElement} */ (button(text, act(action), tip));
    this.tools = /** @type {Tool[]} */ (Object.keys(TOOLS)).map((tool) => ({
      tool,
      node: make(TOOLS[tool].title, `${TOOLS[tool].help} (${tool[0].toUpperCase()})`, () => board.take(tool)),
    }));
    this.undo = make("Undo", "Ctrl+Z", () => board.undo());
    this.redo = make("Redo", "Ctrl+Y", () => board.redo());
    this.clear = make("Start empty", "Clear the sheet. Undo brings it back.", () => this.startEmpty());
    this.fold = make("Factor graph", "Show each factor as a square", () => (this.folded = !this.folded));
    this.next = make("Next loop", "Show another long loop", () => this.showLoop(1));
    this.help = element("p", { class: "fv-sheet-help" });
    this.counts = element("span", { class: "fv-sheet-counts" });
    this.verdict = element("p", { class: "fv-verdict", role: "status" });
    this.loopText = element("span");
    this.said = element("p", { class: "fv-unseen", "aria-live": "polite" });
    this.loopLine = box("fv-loop-line", element("i"), this.loopText, this.next);
    this.notes = box("fv-findings", this.verdict, this.loopLine);
    const tools = box("fv-tool-choice", ...this.tools.map(({ node }) => node));
    const viewing = box(
      "fv-tools",
      this.fold,
      iconButton(
        "minus",
        "Zoom out",
        act(() => this.zoom(1 / ZOOM)),
      ),
      iconButton(
        "plus",
        "Zoom in",
        act(() => this.zoom(ZOOM)),
      ),
      iconButton(
        "fit",
        "Fit",
        act(() => sheet.fit(board.sketch.vertices)),
      ),
      iconButton("full", "Full screen", () => this.fullScreen()),
    );
    this.root = element(
      "div",
      { class: "fv fv-editor", keydown: (/** @type {KeyboardEvent} */ event) => this.key(event) },
      box("fv-toolbar", tools, this.undo, this.redo, this.clear, viewing),
      box("fv-frame", sheet.root, this.help, this.counts),
      this.notes,
      this.said,
    );
    followPointers(sheet, board, () => this.redraw());
    sheet.root.addEventListener(
      "blur",
      act(() => (sheet.cursor = null)),
    );
    sheet.root.addEventListener(
      "focus",
      act(() => sheet.root.matches(":focus-visible") && this.cursor()),
    );
    this.root.addEventListener(
      "fullscreenchange",
      act(() => sheet.fit(board.sketch.vertices)),
    );
    this.observer = new ResizeObserver(() => this.redraw());
    this.observer.observe(this.root);
  }

  prepare() {}

  /** @param {Properties} properties */
  update({ sketch, network, stamp, findings, working, limits }) {
    this.board.limits = limits;
    if (stamp?.startsWith(this.id)) {
      this.adopted = null;
      this.answered = stamp === this.id + this.edits;
    } else if (network !== this.adopted) {
      Object.assign(this, { adopted: network, answered: true, findings: null });
      this.board.adopt(fromPlain(sketch));
      this.sheet.fit(this.board.sketch.vertices);
    }
    this.working = working;
    if (!working) this.findings = findings;
    this.awaitAnswer();
    this.draw();
    this.root.dataset.ready = "true";
  }

  destroy() {
    clearTimeout(this.timer);
    this.observer.disconnect();
  }

  /** Each message holds the whole sketch, so one that is lost or overtaken does no harm. */
  edited() {
    this.edits += 1;
    this.answered = false;
    this.notes.ariaBusy = "true";
    this.send({ stamp: this.id + this.edits, sketch: toPlain(this.board.sketch) });
    this.awaitAnswer();
  }

  awaitAnswer() {
    clearTimeout(this.timer);
    if (!this.answered) this.timer = setTimeout(() => this.root.isConnected && this.edited(), RESEND);
  }

  startEmpty() {
    this.board.clear();
    this.sheet.view = { ...this.sheet.view, scale: 1 };
  }

  /** @param {number} factor */
  zoom(factor) {
    this.sheet.view = zoomed(this.sheet.view, factor, this.sheet.view);
  }

  fullScreen() {
    if (document.fullscreenElement) document.exitFullscreen();
    else this.root.requestFullscreen?.();
  }

  /** Where the keys act: in the middle, at first. */
  cursor() {
    const { x, y } = this.sheet.view;
    return (this.sheet.cursor ??= { x, y });
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const { board, sheet } = this;
    const key = event.key.toLowerCase();
    const tool = this.tools.find(({ tool }) => tool[0] === key)?.tool;
    if (event.altKey || ["shift", "tab"].includes(key)) return;
    if (event.ctrlKey || event.metaKey) {
      if (key === "y" || (key === "z" && event.shiftKey)) board.redo();
      else if (key === "z") board.undo();
      else return;
    } else if (tool) board.take(tool);
    else if (["+", "=", "-"].includes(key)) this.zoom(key === "-" ? 1 / ZOOM : ZOOM);
    else {
      const cursor = event.target === sheet.root && pressKey(board, this.cursor(), event, STEP / sheet.view.scale);
      if (!cursor) return;
      sheet.cursor = cursor;
      sheet.reveal(cursor);
    }
    event.preventDefault();
    event.stopPropagation(); // Streamlit has keys of its own
    this.redraw();
  }

  /** The loop so many places after the one on show. @param {number} steps @param {Findings | null} [findings] */
  showLoop(steps, findings = this.findings) {
    const loops = findings?.loops ?? [];
    if (!loops.length) return null;
    const loop = loops[(Math.max(0, loops.map(loopKey).indexOf(this.loopKey)) + steps) % loops.length];
    this.loopKey = loopKey(loop);
    return loop;
  }

  redraw() {
    this.frame ||= requestAnimationFrame(() => this.draw());
  }

  draw() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    const { board, sheet } = this;
    const { vertices, edges } = board.shown;
    const findings = this.findings && stillTrue(this.findings, board.shown);
    const loop = this.showLoop(0, findings);
    sheet.paint(board, { findings, loop, folded: this.folded });
    for (const { tool, node } of this.tools) node.ariaPressed = String(tool === board.tool);
    this.fold.ariaPressed = String(this.folded);
    this.undo.disabled = !board.past.length;
    this.redo.disabled = !board.future.length;
    this.clear.disabled = !vertices.length;
    this.next.hidden = (findings?.loops.length ?? 0) < 2;
    this.loopLine.style.visibility = loop ? "" : "hidden";
    this.notes.ariaBusy = String(!this.answered || this.working);
    this.help.classList.toggle("fv-alone", !vertices.length && !sheet.cursor);
    this.help.classList.toggle("fv-refused", board.refused);
    setText(this.help, this.hint());
    setText(this.counts, `${counted(vertices.length, "vertex", "vertices")}, ${counted(edges.length, "edge")}`);
    const waiting = vertices.length ? "" : "Cliques and long loops show here as you draw.";
    setText(this.verdict, this.findings ? verdict(this.findings) : this.working ? "Looking for loops" : waiting);
    setText(this.loopText, loop ? describeLoop(loop) : "");
    setText(this.said, board.said);
  }

  hint() {
    const { board } = this;
    if (board.refused) return board.said;
    if (board.chosen === null) return this.sheet.cursor ? KEY_HELP : TOOLS[board.tool].help;
    return board.tool === "move"
      ? `Now choose a place for ${board.chosen}.`
      : `Now choose another vertex, to join it to ${board.chosen} or to part them.`;
  }
}
