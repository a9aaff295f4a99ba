// @ts-check
// The Appearance menu: what is left out of a picture, what sizes and labels its vertices, and whose positions they have.

import { once } from "../analysis/work.js";
import { Menu, box, button, element, number, shorten } from "../dom.js";
import { load } from "../loading.js";

/** @import { Entry, Graph } from "../types.js" */

/** @typedef {{ name: string, isNumber: boolean, data: string }} Attribute */
/** @typedef {string | number | boolean | null} Value */

/**
 * @typedef {object} Dress
 * @property {Float32Array | null} sizes For each vertex, a factor on its radius. Null lets hubs stand out a little.
 * @property {((vertex: number) => string) | null} label Null shows each vertex's own.
 * @property {Entry[]} legend
 */

/** @type {Dress} */
export const PLAIN = { sizes: null, label: null, legend: [] };
const [SMALLEST, LARGEST] = [0.6, 2.6]; // factors on the radius
const ATTRIBUTE = "attribute:";

/** Size and label belong to the network, and so hold on every page. @type {(graph: Graph) => { size: string, label: string }} */
const styleOf = once(() => ({ size: "", label: "" }));

export class Display {
  /** @type {Attribute[]} */
  attributes = [];
  /** @type {Graph | null} */
  graph = null;
  dress = PLAIN;
  signature = "";

  /** @param {{ change(): void, positions(choice: string): void, putBack(): void }} on */
  constructor(on) {
    this.on = on;
    const tick = (/** @type {string} */ text, /** @type {string} */ title) => {
      /** @type {HTMLInputElement} */
      const input = element("input", { type: "checkbox", change: on.change });
      return { input, root: element("label", { class: "fv-field", title }, input, text) };
    };
    const styled = (/** @type {string} */ name, /** @type {"size" | "label"} */ field) =>
      new Menu(name, (/** @type {string} */ value) => this.restyle({ [field]: value }), { captioned: true });
    this.core = tick("2-core only", "Hides what is pruned, for as long as there is a 2-core");
    this.pairs = tick("Pairs as lines", "Draws each factor of two members as a plain line");
    this.size = styled("Size by", "size");
    this.label = styled("Label by", "label");
    this.positions = new Menu("Positions", on.positions, { captioned: true });
    this.putBack = button("Put dragged vertices back", on.putBack);
    const hint = element("p", { class: "fv-muted" }, "Drag a vertex to move it. Hold Shift to select several.");
    const rows = [this.core, this.pairs, this.size, this.label, this.positions].map(({ root }) => root);
    this.panel = box("fv-panel", ...rows, this.putBack, hint);
    this.button = button("Appearance", () => this.open(this.panel.hidden), "The 2-core, sizes, labels and positions");
    /** @type {HTMLElement} */
    this.root = box("fv-display", this.button, this.panel);
    this.root.addEventListener("keydown", ({ key }) => key === "Escape" && this.open(false));
    this.open(false);
  }

  closeFromOutside = (/** @type {Event} */ event) => event.composedPath().includes(this.root) || this.open(false);

  /** @param {boolean} isOpen */
  open(isOpen) {
    this.panel.hidden = !isOpen;
    this.button.ariaExpanded = isOpen;
    if (isOpen) document.addEventListener("pointerdown", this.closeFromOutside);
    else document.removeEventListener("pointerdown", this.closeFromOutside);
  }

  /** @param {Graph} graph @param {{ attributes: Attribute[], positions?: string }} properties */
  setNetwork(graph, { attributes, positions }) {
    if (graph !== this.graph) Object.assign(this, { dress: PLAIN, signature: "" });
    Object.assign(this, { graph, attributes });
    this.positions.root.hidden = !positions;
    this.positions.set(Object.entries({ file: "The file's", computed: "Computed" }), positions);
    this.restyle({});
  }

  /** What to keep for a reload. */
  get place() {
    return { core: this.core.input.checked, pairs: this.pairs.input.checked, ...(this.graph && styleOf(this.graph)) };
  }

  /** @param {Record<string, unknown>} place */
  restore({ core, pairs, size, label }) {
    [this.core.input.checked, this.pairs.input.checked] = [core === true, pairs === true];
    if (size || label) this.restyle({ size: String(size), label: String(label) });
  }

  /** @param {{ size?: string, label?: string }} changes */
  async restyle(changes) {
    const { graph, attributes } = this;
    if (!graph) return;
    const style = Object.assign(styleOf(graph), changes);
    const offer = (/** @type {Menu} */ menu, /** @type {object} */ fixed, /** @type {Attribute[]} */ some) => {
      const options = [...Object.entries(fixed), ...some.map(({ name }) => [ATTRIBUTE + name, shorten(name, 24)])];
      const wanted = menu === this.size ? style.size : style.label;
      menu.set(options, options.some(([value]) => value === wanted) ? wanted : "");
      return { choice: menu.select.value, attribute: some.find(({ name }) => ATTRIBUTE + name === wanted) };
    };
    const numbers = attributes.filter(({ isNumber }) => isNumber);
    const size = offer(this.size, { "": "Automatic", equal: "Nothing", degree: "Degree" }, numbers);
    const label = offer(this.label, { "": "Name", none: "Nothing", degree: "Degree" }, attributes);
    const signature = JSON.stringify([size, label]);
    if (signature === this.signature) return;
    this.signature = signature;
    if (!size.choice && !label.choice && this.dress === PLAIN) return;
    this.root.ariaBusy = "true";
    try {
      const [sizes, labels] = await Promise.all(
        [size, label].map(async ({ choice, attribute }) =>
          attribute ? (await load(attribute.data)).values : choice === "degree" ? graph.degrees : null,
        ),
      );
      if (signature !== this.signature) return;
      this.dress = {
        ...(sizes ? sized(size.attribute?.name ?? "degree", sizes) : PLAIN),
        ...(size.choice === "equal" && { sizes: new Float32Array(graph.n).fill(1) }),
        label: label.choice ? (v) => textOf(labels?.[v]) : null,
      };
      this.on.change();
    } finally {
      this.root.ariaBusy = "false";
    }
  }
}

/** @param {Value | undefined} value */
function textOf(value) {
  return typeof value === "number" && !Number.isInteger(value) ? number(value) : String(value ?? "");
}

/** Areas grow with the values. A vertex without one is the smallest. @param {string} name @param {(number | null)[]} values @returns {Dress} */
function sized(name, values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) if (value !== null) [low, high] = [Math.min(low, value), Math.max(high, value)];
  const share = (/** @type {number | null} */ value) => (value === null ? 0 : (value - low) / (high - low || 1));
  const sizes = Float32Array.from(values, (value) => Math.hypot(SMALLEST, LARGEST * Math.sqrt(share(value))));
  return { ...PLAIN, sizes, legend: [{ text: `Size: ${shorten(name, 24)}, ${number(low)} to ${number(high)}` }] };
}
