// @ts-check
// Stands in for a canvas's context and writes SVG, so that whatever is drawn on screen can be saved as vectors.
// It knows only the calls that our drawings make, and transforms that move and scale.

/** @import { Context } from "../types.js" */

/** @type {Record<string, string>} */
const ANCHORS = { left: "start", center: "middle", right: "end" };
const STYLES = /** @type {const} */ (["fillStyle", "strokeStyle", "lineWidth", "font", "textAlign", "dashes", "frame"]);

/** @param {number} value */
const short = (value) => Math.round(value * 100) / 100;

/** Text as XML, without the characters that XML forbids. @param {string} text */
export function escapeXml(text) {
  return text
    .replace(/[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

/** Drawing programs do not all read rgba(). @param {string} name @param {string} colour */
function paint(name, colour) {
  const [, channels, opacity] = /^rgba\((.*),([^,]*)\)$/.exec(colour) ?? [];
  return channels ? `${name}="rgb(${channels})" ${name}-opacity="${short(Number(opacity))}"` : `${name}="${colour}"`;
}

export class SvgContext {
  fillStyle = "#000";
  strokeStyle = "#000";
  lineWidth = 1;
  font = "10px sans-serif";
  textAlign = "left";
  /** @type {number[]} */
  dashes = [];
  frame = { x: 0, y: 0, scale: 1 };
  path = "";
  /** @type {string[]} */
  elements = [];
  /** @type {object[]} */
  saved = [];

  /** @param {Pick<Context, "font" | "measureText">} ruler A real context, which measures text. */
  constructor(ruler) {
    this.ruler = ruler;
  }

  save() {
    this.saved.push(Object.fromEntries(STYLES.map((name) => [name, this[name]])));
  }

  restore() {
    Object.assign(this, this.saved.pop());
  }

  /** @param {number} right @param {number} down */
  translate(right, down) {
    const { x, y, scale } = this.frame;
    this.frame = { x: x + right * scale, y: y + down * scale, scale };
  }

  /** @param {number} factor */
  scale(factor) {
    this.frame = { ...this.frame, scale: this.frame.scale * factor };
  }

  /** @param {number[]} dashes */
  setLineDash(dashes) {
    this.dashes = dashes;
  }

  beginPath() {
    this.path = "";
  }

  closePath() {
    this.path += "Z";
  }

  /** @param {number[]} point */
  moveTo(...point) {
    this.path += `M${point.map(short)}`;
  }

  /** @param {number[]} point */
  lineTo(...point) {
    this.path += `${this.path ? "L" : "M"}${point.map(short)}`;
  }

  /** @param {number[]} points */
  quadraticCurveTo(...points) {
    this.path += `Q${points.map(short)}`;
  }

  /** Clockwise, and in two halves, since one arc cannot be a whole circle. @param {number[]} details */
  arc(...details) {
    const [x, y, radius, from, to] = details;
    const turn = to >= from ? to - from : to - from + 2 * Math.PI;
    const at = (/** @type {number} */ angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    this.lineTo(...at(from));
    for (const share of [0.5, 1]) this.path += `A${[radius, radius, 0, 0, 1, ...at(from + turn * share)].map(short)}`;
  }

  /** @param {number} x @param {number} y @param {number} width @param {number} height */
  fillRect(x, y, width, height) {
    this.fill({ text: `M${short(x)},${short(y)}h${short(width)}v${short(height)}h${short(-width)}Z` });
  }

  /** @param {{ text: string }} [outline] */
  fill(outline) {
    this.add("path", `d="${outline?.text ?? this.path}" ${paint("fill", this.fillStyle)}`);
  }

  /** @param {{ text: string }} [outline] */
  stroke(outline) {
    const dashes = this.dashes.length ? ` stroke-dasharray="${this.dashes.map(short)}"` : "";
    this.add("path", `d="${outline?.text ?? this.path}" ${this.pen()}${dashes}`);
  }

  /** @param {string} text @param {number} x @param {number} y */
  fillText(text, x, y) {
    this.write(text, x, y, paint("fill", this.fillStyle));
  }

  /** @param {string} text @param {number} x @param {number} y */
  strokeText(text, x, y) {
    this.write(text, x, y, `${this.pen()} aria-hidden="true"`);
  }

  /** @param {string} text */
  measureText(text) {
    this.ruler.font = this.font;
    return this.ruler.measureText(text);
  }

  pen() {
    return `fill="none" ${paint("stroke", this.strokeStyle)} stroke-width="${short(this.lineWidth)}"`;
  }

  /** All our text is centred on its height. @param {string} text @param {number} x @param {number} y @param {string} ink */
  write(text, x, y, ink) {
    const [, weight = "400", size, family] = /^(?:(\d+) )?([\d.]+)px (.*)$/.exec(this.font) ?? [];
    const font = `font-family="${escapeXml(family)}" font-size="${size}" font-weight="${weight}"`;
    const place = `x="${short(x)}" y="${short(y + 0.33 * Number(size))}" text-anchor="${ANCHORS[this.textAlign]}"`;
    this.add("text", `${place} ${font} ${ink}`, escapeXml(text));
  }

  /** @param {string} tag @param {string} attributes */
  add(tag, attributes, content = "") {
    const { x, y, scale } = this.frame;
    const moved = x || y || scale !== 1 ? ` transform="matrix(${[scale, 0, 0, scale, x, y].map(short)})"` : "";
    this.elements.push(`<${tag} ${attributes}${moved}${content ? `>${content}</${tag}>` : "/>"}`);
  }

  /** What `draw` draws is moved into a box and cut off at its edges. @param {number[]} box @param {() => void} draw */
  within([x, y, width, height], draw) {
    const id = `frame-${this.elements.length}`;
    this.elements.push(`<clipPath id="${id}"><rect width="${width}" height="${height}"/></clipPath>`);
    this.elements.push(`<g transform="translate(${x},${y})" clip-path="url(#${id})">`);
    draw();
    this.elements.push("</g>");
  }

  /** @param {number} width @param {number} height */
  document(width, height) {
    const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
    const style = 'stroke-linecap="round" stroke-linejoin="round"';
    return [`<svg xmlns="http://www.w3.org/2000/svg" ${size} ${style}>`, ...this.elements, "</svg>\n"].join("\n");
  }
}
