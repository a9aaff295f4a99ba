// Finding a vertex by its label.

import { box, element, number, shorten } from "./dom.js";

const LISTED = 8;
let searches = 0;

function fold(text) {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

export class Search {
  constructor(choose) {
    this.choose = choose;
    this.list = element("ul", {
      id: `fv-matches-${searches++}`,
      role: "listbox",
      "aria-label": "Matches",
      hidden: true,
    });
    this.input = element("input", {
      type: "search",
      placeholder: "Find a vertex",
      "aria-label": "Find a vertex",
      "aria-controls": this.list.id,
      autocomplete: "off",
      input: () => this.find(),
      keydown: (event) => this.press(event),
      blur: () => (this.list.hidden = true),
    });
    this.root = box("fv-search", this.input, this.list);
    this.matches = [];
  }

  setGraph(graph) {
    Object.assign(this, { graph, folded: null, matches: [] });
    this.input.value = "";
  }

  /** Named factors are found too. They are numbered after the vertices. */
  setFactors(names) {
    if (names !== this.names) Object.assign(this, { names, folded: null });
  }

  /** The label as typed comes first, then those that equal it but for case, start with it, or hold it. */
  find() {
    const { graph, names } = this;
    const labels = names ? [...graph.labels, ...names] : graph.labels;
    const byDegree = names ? [...graph.byDegree, ...names.map((_, a) => graph.n + a)] : graph.byDegree;
    const [typed, query] = [this.input.value, fold(this.input.value.trim())];
    this.folded ??= labels.map(fold);
    const ranks = [[], [], [], []];
    for (const v of query ? byDegree : []) {
      const at = this.folded[v].indexOf(query);
      if (at >= 0) ranks[labels[v] === typed ? 0 : this.folded[v] === query ? 1 : at ? 3 : 2].push(v);
    }
    const found = ranks.flat();
    this.matches = found.slice(0, LISTED);
    const pick = (v) => (event) => {
      event.preventDefault();
      this.pick(v);
    };
    const items = this.matches.map((v) =>
      element("li", { role: "option", pointerdown: pick(v) }, shorten(labels[v], 40)),
    );
    const more = found.length - items.length;
    const note = !found.length ? "No vertex has such a label" : more ? `and ${number(more)} more` : null;
    this.list.replaceChildren(...items, ...(note ? [element("li", { class: "fv-muted" }, note)] : []));
    this.list.hidden = !query;
    this.highlight(0);
  }

  highlight(index) {
    this.index = index;
    this.list.querySelectorAll("[role=option]").forEach((item, i) => (item.ariaSelected = i === index));
  }

  press(event) {
    const step = { ArrowDown: 1, ArrowUp: this.matches.length - 1 }[event.key];
    if (!this.matches.length || event.isComposing) return;
    if (step !== undefined) this.highlight((this.index + step) % this.matches.length);
    else if (event.key === "Enter") this.pick(this.matches[this.index]);
    else return;
    event.preventDefault();
  }

  pick(v) {
    this.list.hidden = true;
    this.choose(v < this.graph.n ? { vertex: v } : { factor: v - this.graph.n });
  }
}
