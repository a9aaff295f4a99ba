// A chart whose figure comes from Python.

import { box } from "./dom.js";
import { include } from "./loading.js";
import { Plot } from "./plot.js";
import { theme } from "./theme.js";

export class Chart {
  constructor() {
    this.plot = new Plot(() => (this.root.dataset.ready = "true"));
    this.plot.onClick = ({ customdata }) => {
      if (customdata === undefined) return;
      this.send(customdata);
      document.querySelector(".fv-player")?.scrollIntoView({ behavior: "smooth", block: "end" });
    };
    this.root = box("fv fv-chart", this.plot.root, this.plot.tools);
  }

  prepare(properties) {
    return include(properties.plotly);
  }

  update({ figure, name }) {
    this.plot.name = name;
    if (figure === this.figure && theme.version === this.version) return;
    Object.assign(this, { figure, version: theme.version });
    return this.plot.show(JSON.parse(figure));
  }

  destroy() {
    this.plot.destroy();
  }
}
