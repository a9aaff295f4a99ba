// What is known about a vertex or a factor: a tip while hovering, and a card with actions after a click.

import { box, button, element, iconButton, setText, shorten } from "./dom.js";

export class Card {
  /** Without `close` it is a tip. */
  constructor(close) {
    this.title = element("strong");
    this.facts = element("dl");
    this.actions = box("fv-actions");
    const head = box("fv-card-head", this.title, close ? iconButton("close", "Close", close) : null);
    const role = close
      ? { class: "fv-card", role: "group", "aria-label": "Details" }
      : { class: "fv-card fv-tip", role: "tooltip" };
    this.root = element("div", { ...role, hidden: true }, head, this.facts, this.actions);
  }

  /** `actions` are pairs of text and function. */
  show(node, look, actions = []) {
    const { moment } = look;
    const isVertex = node.vertex !== undefined;
    const { names, sizes } = moment.factorGraph;
    const title = isVertex
      ? moment.graph.labels[node.vertex]
      : names?.[node.factor] || `Factor of ${sizes[node.factor]}`;
    this.tell(title, [...moment.facts(node), ...(isVertex ? look.facts(node.vertex) : [])], actions);
  }

  tell(title, facts, actions = []) {
    setText(this.title, shorten(title, 120));
    this.facts.replaceChildren(
      ...facts.flatMap(([name, text]) => [element("dt", {}, name), element("dd", {}, shorten(text, 300))]),
    );
    this.handlers = actions.map(([, handler]) => handler);
    const texts = actions.map(([text]) => text);
    // Buttons are kept while they read the same, so that one can be pressed while the player runs.
    if (String(texts) !== this.texts)
      this.actions.replaceChildren(...texts.map((text, i) => button(text, () => this.handlers[i]())));
    this.texts = String(texts);
    this.root.hidden = false;
  }

  /** Adds a line, until the card is next shown. */
  remark(text) {
    this.facts.append(element("dd", { class: "fv-remark", role: "status" }, text));
  }

  hide() {
    this.root.hidden = true;
  }
}
