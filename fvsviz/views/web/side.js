// What the player adds to a pane: which run it shows and how, above it, and the narration below.

import { Switch, VIEWS } from "./controls/switch.js";
import { Menu, element } from "./dom.js";
import { narrate } from "./narration.js";
import { themed } from "./theme.js";

export class Side {
  constructor(pane, position, onRun, onKind) {
    this.dot = element("i", { class: "fv-dot" });
    this.menu = new Menu(position ? "Rival run" : "Run", onRun);
    this.title = element("span");
    this.views = new Switch("View", VIEWS, onKind);
    this.narration = element("p", { class: "fv-narration" });
    pane.head.replaceChildren(this.dot, this.menu.root, this.title, this.views.root);
    pane.foot.replaceChildren(this.narration);
  }

  choose(entries, id, compact) {
    this.entry = entries.find((each) => each.id === id);
    this.menu.set(
      entries.map((each) => [each.id, each.title]),
      id,
    );
    this.menu.root.hidden = compact || entries.length < 2;
    this.title.textContent = this.menu.root.hidden ? this.entry.title : "";
    this.dot.style.background = themed(this.entry.colour);
  }

  /** A screen reader is told each step, but not while they rush by. */
  tell(moment, playing) {
    const { title, halted } = this.entry;
    const waiting = halted ? `${title} has no result, so there is nothing to play.` : `${title} is being computed.`;
    this.narration.ariaLive = playing ? "off" : "polite";
    this.narration.replaceChildren(...(moment.run ? narrate(moment) : [waiting]));
  }
}

/** The run to offer for a race: one of the other family, and best of all this run's own counterpart there. */
export function rivalOf(entries, id) {
  const own = entries.find((entry) => entry.id === id);
  const merit = (entry) => {
    if (entry.onFactors === own.onFactors) return entry === own ? 0 : 1;
    return entry.passesMessages === own.passesMessages ? 3 : 2;
  };
  return entries.reduce((best, entry) => (merit(entry) > merit(best) ? entry : best)).id;
}
