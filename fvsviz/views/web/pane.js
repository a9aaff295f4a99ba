// One drawing with its heading and legend. It picks the renderer, and redraws only what has changed.

import { CanvasRenderer } from "./canvas-renderer.js";
import { Card } from "./card.js";
import { box, clamp, element, setText } from "./dom.js";
import { showLegend } from "./legend.js";
import { drawOverlay } from "./overlay.js";
import { circleOf, discAt, drawDiagram } from "./panes/diagram.js";
import { markEntries, nodeEntries } from "./panes/entries.js";
import { Glide } from "./panes/glide.js";
import { resize } from "./saving/images.js";
import { drawVectors } from "./saving/vectors.js";
import { Scene } from "./scene.js";
import { INK, theme, translucent } from "./theme.js";
import { VisRenderer, suitsVis } from "./vis-renderer.js";

const KEYS = "Plus and minus zoom, 0 fits, Shift with arrows pans, N and P go through the vertices.";
const GLIDE_MILLISECONDS = { view: 700, step: 220 };
const MOST_GLIDING = 3000; // lines of a scene whose vertices glide at each step

export class Pane {
  constructor(redraw) {
    this.redraw = redraw;
    this.overlay = element("canvas", { class: "fv-layer" });
    this.surface = element("div", { class: "fv-surface", tabindex: 0, role: "img" }, this.overlay);
    this.tip = new Card();
    this.notice = element("p", { class: "fv-notice", hidden: true });
    this.frame = box("fv-frame", this.surface, this.notice, this.tip.root);
    [this.head, this.legend, this.foot] = [box("fv-head"), box("fv-legend"), box("fv-foot")];
    this.root = box("fv-pane", this.head, this.frame, this.legend, this.foot);
    this.size = [0, 0];
    this.observer = new ResizeObserver(() => {
      this.size = [this.surface.clientWidth, this.surface.clientHeight];
      redraw();
    });
    this.observer.observe(this.surface);
  }

  /**
   * `content` is { title, view, look, marks }. `setting` has a `region` or a `diagram` with its `camera`, or else a
   * `notice`, and the stage's { plainPairs, coreOnly, dress, terms }.
   */
  draw(content, setting, ratio = Math.min(window.devicePixelRatio, 2)) {
    const { look, view, marks } = (this.content = content);
    const { region, diagram, camera, plainPairs, dress, terms, notice = "" } = setting;
    const { graph, factorGraph: cover } = look.moment;
    const squares = view === "factors" || view === "loop";
    const coreOnly = setting.coreOnly && look.moment.isAboutCore !== false && Boolean(region);
    const before = { scene: this.scene, view: this.view };
    Object.assign(this, { diagram, camera, dress });
    this.setScene(region && { graph, cover, region, squares, plainPairs: squares && plainPairs });
    this.surface.hidden = !(this.notice.hidden = !notice);
    setText(this.notice, notice);
    this.root.dataset.view = view;
    this.root.ariaBusy = Boolean(setting.isBusy);
    this.entries = diagram
      ? [...markEntries({ loop: marks.loop, loops: marks.loops }, look.moment), ...diagram.legend]
      : [
          ...markEntries(marks, look.moment),
          ...nodeEntries(look, region?.vertices, coreOnly, squares),
          ...dress.legend,
        ];
    const signature = JSON.stringify([this.entries, theme.version]);
    if (signature !== this.signature) showLegend(this.legend, this.entries, terms);
    this.signature = signature;
    this.surface.ariaLabel = `${content.title}. ${KEYS}`;
    const [width, height] = this.size;
    this.view = null;
    if (notice || !width || !height) return;

    this.surface.style.removeProperty("--preview");
    this.view = camera.view(width, height);
    if (this.scene) {
      this.placeScene(before);
      const state = [this.scene, this.scene.version, look, dress, coreOnly, theme.version, ratio];
      state.push(...Object.values(this.view));
      if (state.some((value, i) => value !== this.state?.[i])) {
        this.paint = this.scene.paint(look, this.view.scale, dress, coreOnly);
        this.renderer.draw(this.paint, this.view, ratio);
        this.state = state;
      }
    }
    const context = this.overlay.getContext("2d");
    resize(context, this.size, ratio);
    this.drawOver(context);
    this.drawHand(context, marks.hand);
    if (!this.tip.root.hidden) this.showTip(this.hovered);
  }

  /** Brings the vertices to their places. To and from the view of pieces they glide. */
  placeScene(before) {
    const { scene, view } = this;
    const { layout } = scene;
    const isNew = scene !== before.scene;
    if (isNew || layout.version !== this.placed) {
      const isWhole = [scene, before.scene].every((each) => each?.graph === scene.graph && !each.region.vertices);
      const glides =
        isWhole && before.view && (isNew ? layout.isFixed !== before.scene.layout.isFixed : layout.isFixed);
      const milliseconds = GLIDE_MILLISECONDS[isNew ? "view" : "step"];
      this.glide =
        glides && (isNew || scene.nLines < MOST_GLIDING) && new Glide(before.scene, before.view, milliseconds);
    } else if (!this.glide && scene.version === this.placedScene) return;
    const passing = this.glide && this.glide.now(layout.positions, view);
    scene.place(passing || layout.positions);
    Object.assign(this, { placed: layout.version, placedScene: scene.version, glide: passing && this.glide });
    this.root.ariaBusy = Boolean(passing);
    if (passing) this.redraw(true);
  }

  drawOver(context) {
    if (this.diagram) return drawDiagram(context, this.diagram, this.view);
    const marks = { ...this.content.marks, hasArrived: !this.glide };
    this.labels = drawOverlay(context, this.scene, this.paint, this.view, marks, this.dress.label);
  }

  drawHand(context, { box: drawn, carried }) {
    context.fillStyle = translucent(INK.text, carried ? 0.7 : 0.15);
    const [from, to] = drawn?.pane === this ? drawn.corners : [];
    if (from) context.fillRect(...from, to[0] - from[0], to[1] - from[1]);
    for (const [x, y] of (this.scene && carried?.nodes.map((node) => this.place(node))) ?? [])
      context.fillRect(x + carried.by[0] - 2, y + carried.by[1] - 2, 4, 4);
  }

  drawVectors(context) {
    this.renderer?.drawHulls?.(context);
    if (this.scene) drawVectors(context, this.scene, this.paint, this.view);
    this.drawOver(context);
  }

  /** Stretches the last drawing to where the camera now is, which is instant however large the scene. */
  preview(camera) {
    const [before, now] = [this.view, camera.view(this.view.width, this.view.height)];
    const factor = now.scale / before.scale;
    const shift = [now.dx - before.dx * factor, now.dy - before.dy * factor];
    this.surface.style.setProperty("--preview", `matrix(${factor}, 0, 0, ${factor}, ${shift})`);
  }

  setScene(wanted) {
    if (wanted && this.scene && Object.keys(wanted).every((name) => wanted[name] === this.scene[name])) return;
    this.overlay.width = 0;
    this.view = this.state = null;
    this.scene = wanted ? new Scene(wanted) : null;
    if (this.scene && this.renderer?.adopt?.(this.scene)) return;
    this.renderer?.destroy();
    this.renderer?.root.remove();
    this.renderer = null;
    if (!wanted) {
      for (const name of ["renderer", "nodes", "lines"]) delete this.root.dataset[name];
      return;
    }
    this.renderer = new (suitsVis(this.scene) ? VisRenderer : CanvasRenderer)(this.scene);
    this.surface.prepend(this.renderer.root);
    Object.assign(this.root.dataset, {
      renderer: this.renderer.name,
      nodes: this.scene.nNodes,
      lines: this.scene.nLines,
    });
  }

  /** Where a node is in the pane, in pixels. */
  place(node) {
    const { scene, view } = this;
    return [scene.x[node] * view.scale + view.dx, scene.y[node] * view.scale + view.dy];
  }

  /** The { vertex }, { factor } or { disc } at a point, or null. */
  nodeAt([left, top]) {
    if (!this.view) return null;
    if (this.diagram) {
      const disc = discAt(this.diagram, this.view, [left, top]);
      return disc ? { disc } : null;
    }
    const { scene, paint, view } = this;
    let [best, least] = [-1, 5];
    for (let node = 0; node < scene.nNodes; node++) {
      const dx = scene.x[node] * view.scale + view.dx - left;
      const dy = scene.y[node] * view.scale + view.dy - top;
      const gap = Math.sqrt(dx * dx + dy * dy) - paint.radii[node];
      if (gap < least && paint.inks[node]) [best, least] = [node, gap];
    }
    return best < 0 ? null : scene.describe(best);
  }

  showTip(point) {
    this.hovered = point;
    const node = point && this.nodeAt(point);
    this.surface.style.cursor = node ? "pointer" : "";
    if (!node) return this.tip.hide();
    if (node.disc) this.tip.tell(node.disc.title, node.disc.facts());
    else this.tip.show(node, this.content.look);
    const { offsetWidth, offsetHeight, style } = this.tip.root;
    const [width, height] = this.size;
    const left = point[0] + 16 + offsetWidth < width ? point[0] + 16 : Math.max(0, point[0] - 16 - offsetWidth);
    Object.assign(style, { left: `${left}px`, top: `${clamp(point[1] + 12, 0, height - offsetHeight)}px` });
  }

  /** Points at the next or the previous disc, as the mouse would. */
  walkDiscs(way) {
    const { discs } = this.diagram;
    this.walked = ((this.walked ?? (way > 0 ? -1 : 0)) + way + discs.length) % discs.length;
    this.showTip(circleOf(discs[this.walked], this.view).slice(0, 2));
  }

  destroy() {
    this.observer.disconnect();
    this.setScene(null);
    this.root.remove();
  }
}
