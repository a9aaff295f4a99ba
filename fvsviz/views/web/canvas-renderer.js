// Draws large scenes pixel by pixel.
//
// Lines add whole numbers to one plane of pixels for each ink. A step therefore only subtracts and adds the lines
// that changed, and going back restores the very same pixels. Dense regions darken without ever turning solid.

import { clamp, element } from "./dom.js";
import { drawShape } from "./shapes.js";
import { INK, theme } from "./theme.js";

const FULL = 16; // what a line adds to a pixel that it covers
const ANCHORED = 6; // a line that ends in view counts so many times more than one that only passes through
const N_LAYERS = 5;

export class CanvasRenderer {
  name = "canvas";

  constructor(scene) {
    this.scene = scene;
    this.root = this.canvas = element("canvas", { class: "fv-layer" });
    this.context = this.canvas.getContext("2d");
    [this.x, this.y] = [new Float32Array(scene.nNodes), new Float32Array(scene.nNodes)];
    this.sprites = new Map();
    this.planes = new Map();
  }

  draw(paint, view, ratio) {
    const signature = `${Object.values(view)} ${ratio} ${this.scene.version}`;
    if (signature !== this.signature) this.project(view, ratio);
    this.signature = signature;
    const { lines } = paint;
    const { drawn, weights } = this;
    for (let line = 0; line < lines.length; line++) {
      if (lines[line] === drawn[line]) continue;
      if (drawn[line]) this.trace(line, this.plane(drawn[line]), -weights[line]);
      if (lines[line]) this.trace(line, this.plane(lines[line]), weights[line]);
      drawn[line] = lines[line];
    }
    const used = new Uint8Array(256);
    for (let line = 0; line < lines.length; line++) used[lines[line]] = 1;
    for (const ink of this.planes.keys()) if (!used[ink]) this.planes.delete(ink);
    this.develop();
    this.stampNodes(paint, ratio);
    this.context.putImageData(this.image, 0, 0);
  }

  /** Starts afresh for a new view. */
  project(view, ratio) {
    const { scene } = this;
    const [width, height] = [Math.round(view.width * ratio), Math.round(view.height * ratio)];
    if (width !== this.width || height !== this.height) {
      Object.assign(this.canvas, { width, height });
      Object.assign(this, { width, height, image: new ImageData(width, height) });
    }
    this.planes.clear();
    const { x, y } = this;
    for (let node = 0; node < scene.nNodes; node++) {
      x[node] = (scene.x[node] * view.scale + view.dx) * ratio;
      y[node] = (scene.y[node] * view.scale + view.dy) * ratio;
    }
    this.drawn = new Uint8Array(scene.nLines);
    this.weights = new Uint8Array(scene.nLines);
    const inView = (node) => x[node] >= 0 && y[node] >= 0 && x[node] < width && y[node] < height;
    let length = 0;
    for (let line = 0; line < scene.nLines; line++) {
      this.weights[line] = inView(scene.from[line]) || inView(scene.to[line]) ? ANCHORED : 1;
      length += (this.trace(line, null, 0) * this.weights[line]) / ANCHORED;
    }
    // The more lines cross a pixel on average, the less each of them shows.
    this.softness = FULL * ANCHORED * clamp(3.6 * Math.sqrt(length / (width * height)) - 0.4, 0.35, 40);
  }

  plane(ink) {
    if (!this.planes.has(ink)) this.planes.set(ink, new Int32Array(this.width * this.height));
    return this.planes.get(ink);
  }

  /** Adds the visible part of a line `weight` times, which may be negative, and returns its length. */
  trace(line, plane, weight) {
    const { x, y, width, height, scene } = this;
    const x0 = x[scene.from[line]] - 0.5;
    const y0 = y[scene.from[line]] - 0.5;
    const dx = x[scene.to[line]] - 0.5 - x0;
    const dy = y[scene.to[line]] - 0.5 - y0;
    const steep = Math.abs(dy) > Math.abs(dx);
    // Along is the axis in which the line is longer, and across is the other.
    const along = steep ? y0 : x0;
    const reach = steep ? dy : dx;
    if (!reach) return 0;
    const slope = (steep ? dx : dy) / reach;
    const base = (steep ? x0 : y0) - along * slope;
    const limit = (steep ? width : height) - 1.001;
    let first = Math.max(Math.min(along, along + reach), 0);
    let last = Math.min(Math.max(along, along + reach), (steep ? height : width) - 1);
    if (slope) {
      first = Math.max(first, ((slope > 0 ? 0 : limit) - base) / slope);
      last = Math.min(last, ((slope > 0 ? limit : 0) - base) / slope);
    } else if (base < 0 || base > limit) return 0;
    if (first > last) return 0;
    if (plane) {
      const stride = steep ? width : 1;
      const side = steep ? 1 : width;
      const step = Math.round(slope * 65536);
      let across = Math.round((base + Math.ceil(first) * slope) * 65536);
      for (let i = Math.ceil(first) | 0, end = Math.floor(last) | 0; i <= end; i++, across += step) {
        const pixel = i * stride + (across >> 16) * side;
        const share = (across >> 12) & (FULL - 1);
        plane[pixel] += weight * (FULL - share);
        plane[pixel + side] += weight * share;
      }
    }
    return last - first;
  }

  /** Turns the planes into colours. */
  develop() {
    const size = this.width * this.height;
    const [red, green, blue] = theme.channels[INK.background];
    const pixels = new Uint32Array(this.image.data.buffer).fill(0xff000000 | (blue << 16) | (green << 8) | red);
    const inks = [...this.planes.keys()].sort((a, b) => a - b);
    const planes = inks.map((ink) => this.planes.get(ink));
    const tints = Float64Array.from(inks.flatMap((ink) => theme.channels[ink]));
    const strengths = Float64Array.from(inks, (ink) => (ink === INK.faint ? 0.6 : 1));
    const softness = this.softness;
    for (let pixel = 0; pixel < size; pixel++) {
      let total = 0,
        r = 0,
        g = 0,
        b = 0;
      for (let i = 0; i < planes.length; i++) {
        const amount = planes[i][pixel] * strengths[i];
        if (amount === 0) continue;
        total += amount;
        r += amount * (tints[3 * i] - red);
        g += amount * (tints[3 * i + 1] - green);
        b += amount * (tints[3 * i + 2] - blue);
      }
      if (total === 0) continue;
      const weight = 0.8 / (total + softness);
      pixels[pixel] = 0xff000000 | ((blue + b * weight) << 16) | ((green + g * weight) << 8) | (red + r * weight);
    }
  }

  stampNodes({ inks, shapes, radii, layers }, ratio) {
    const { x, y, width, height } = this;
    const data = this.image.data;
    const style = `${theme.version} ${ratio}`;
    if (style !== this.style || this.sprites.size > 4000) this.sprites.clear();
    this.style = style;
    for (let layer = 0; layer < N_LAYERS; layer++) {
      for (let node = 0; node < inks.length; node++) {
        if (layers[node] !== layer || !inks[node]) continue;
        if (x[node] < -40 || y[node] < -40 || x[node] > width + 40 || y[node] > height + 40) continue;
        const dots = this.sprite(shapes[node], inks[node], Math.round(radii[node] * 4), ratio);
        const left = Math.floor(x[node]);
        const top = Math.floor(y[node]);
        for (let i = 0; i < dots.length; i += 6) {
          const column = left + dots[i];
          const row = top + dots[i + 1];
          if (column < 0 || row < 0 || column >= width || row >= height) continue;
          const at = 4 * (row * width + column);
          const opacity = dots[i + 5] + 1;
          data[at] += ((dots[i + 2] - data[at]) * opacity) >> 8;
          data[at + 1] += ((dots[i + 3] - data[at + 1]) * opacity) >> 8;
          data[at + 2] += ((dots[i + 4] - data[at + 2]) * opacity) >> 8;
        }
      }
    }
  }

  /** The pixels of a mark, as runs of x, y, red, green, blue and opacity. */
  sprite(shape, ink, quarters, ratio) {
    const key = (quarters << 12) | (ink << 4) | shape;
    const known = this.sprites.get(key);
    if (known) return known;
    const reach = Math.ceil((quarters / 4) * 1.7 * ratio) + 1;
    const side = 2 * reach + 1;
    // Drawn large and then shrunk, since browsers distort paths that are a few pixels wide.
    const [large, context] = [4, 1].map((times) =>
      new OffscreenCanvas(times * side, times * side).getContext("2d", { willReadFrequently: true }),
    );
    large.setTransform(4 * ratio, 0, 0, 4 * ratio, 2 * side, 2 * side);
    drawShape(large, shape, ink, 0, 0, quarters / 4);
    context.imageSmoothingQuality = "high";
    context.drawImage(large.canvas, 0, 0, side, side);
    const { data } = context.getImageData(0, 0, side, side);
    const dots = [];
    for (let i = 0; i < side * side; i++) {
      if (data[4 * i + 3] > 8)
        dots.push((i % side) - reach, Math.floor(i / side) - reach, ...data.subarray(4 * i, 4 * i + 4));
    }
    this.sprites.set(key, Int16Array.from(dots));
    return this.sprites.get(key);
  }

  destroy() {
    this.planes.clear();
  }
}
