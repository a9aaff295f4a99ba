// Zoom and pan, shared by linked panes. It is held relative to the fitted view, so a pane of any size fits at once.

import { clamp } from "./dom.js";

const MAX_ZOOM = 2000;

export class Camera {
  /** `headroom` is the height in pixels that a banner covers. */
  constructor(layout, headroom = 0) {
    this.layout = layout;
    this.headroom = headroom;
    this.fit();
  }

  fit() {
    Object.assign(this, { x: this.layout.x, y: this.layout.y, zoom: 1 });
  }

  /** In a pane of this size, a point p of the scene is at p * scale + (dx, dy). */
  view(width, height) {
    const margin = this.layout.margin ?? (this.layout.positions.length > 600 ? 10 : Math.min(30, width / 12));
    const fitted = Math.min(
      (width - 2 * margin) / this.layout.width,
      (height - 2 * margin - this.headroom) / this.layout.height,
    );
    const scale = Math.max(fitted, 1e-9) * this.zoom;
    return {
      width,
      height,
      scale,
      headroom: this.headroom,
      dx: width / 2 - this.x * scale,
      dy: (height + this.headroom) / 2 - this.y * scale,
    };
  }

  /** Takes up a place that was kept, if it is one. */
  restore(place) {
    const [x, y, zoom] = Array.isArray(place) ? place : [];
    if ([x, y, zoom].every(Number.isFinite) && Math.hypot(x, y) < 100)
      Object.assign(this, { x, y, zoom: clamp(zoom, 0.5, MAX_ZOOM) });
  }

  pan(view, right, down) {
    this.x -= right / view.scale;
    this.y -= down / view.scale;
  }

  zoomAt(view, factor, left = view.width / 2, top = view.height / 2) {
    const zoom = clamp(this.zoom * factor, 0.5, MAX_ZOOM);
    const slip = 1 - this.zoom / zoom;
    this.pan(view, (view.width / 2 - left) * slip, (view.height / 2 - top) * slip);
    this.zoom = zoom;
  }

  /** Centres on some vertices, near enough to tell them apart. */
  closeIn(view, vertices) {
    const { positions, spacing } = this.layout;
    const extent = (axis) => {
      const values = vertices.map((v) => positions[2 * v + axis]).sort((a, b) => a - b);
      return [(values[0] + values.at(-1)) / 2, values.at(-1) - values[0]];
    };
    const [[x, width], [y, height]] = [extent(0), extent(1)];
    const scale = Math.min((0.6 * view.width) / width, (0.6 * view.height) / height, 26 / spacing);
    const zoom = (this.zoom * scale) / view.scale;
    if (zoom <= 1.2) this.fit();
    else Object.assign(this, { x, y: -y, zoom: Math.min(zoom, MAX_ZOOM) });
  }
}
