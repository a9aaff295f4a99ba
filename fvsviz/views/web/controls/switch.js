// @ts-check
// One of a few choices, as buttons side by side. Where there is no room for those, the style sheet shows a menu.

import { Menu, box, button, element } from "../dom.js";

/** @typedef {{ text: string, why: string }} Option */

export const VIEWS = {
  network: { text: "Network", why: "The vertices and their edges" },
  factors: { text: "Factor graph", why: "Each cluster as a square, linked to its members" },
  pieces: { text: "Pieces", why: "The components, pulled apart and sorted by size" },
  regions: { text: "Regions", why: "Communities as discs. Click one to see its vertices" },
};

export class Switch {
  /** @param {string} name @param {Record<string, Option>} options @param {(value: string) => void} choose */
  constructor(name, options, choose) {
    this.options = options;
    /** @type {[string, HTMLButtonElement][]} */
    this.buttons = Object.entries(options).map(([value, { text }]) => [value, button(text, () => choose(value))]);
    this.menu = new Menu(name, choose);
    const group = element("div", { class: "fv-switch", role: "group" }, ...this.buttons.map(([, node]) => node));
    /** @type {HTMLElement} */
    this.root = box("fv-choice", group, this.menu.root);
  }

  /** `barred` says why some values cannot be had. @param {string} chosen @param {Record<string, string>} barred */
  set(chosen, barred = {}) {
    for (const [value, node] of this.buttons) {
      const title = barred[value] ?? this.options[value].why;
      Object.assign(node, { ariaPressed: String(value === chosen), disabled: value in barred, title });
    }
    const open = Object.entries(this.options).filter(([value]) => !(value in barred));
    this.menu.set(
      open.map(([value, { text }]) => [value, text]),
      chosen,
    );
  }
}
