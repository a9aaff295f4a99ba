// The clock of one or two runs. Each phase lasts as long as the slower run needs for it.

import { clamp } from "./dom.js";

const TITLES = {
  decimation: "Decimation",
  trees: "Tree breaking",
  reinsertion: "Reinsertion",
  refinement: "Refinement",
  answer: "Answer",
};
export const PHASES = Object.keys(TITLES);

export class Timeline {
  constructor(runs) {
    this.last = 0;
    this.phases = [];
    for (const name of PHASES) {
      const length = Math.max(0, ...runs.map((run) => run.lengths[name]));
      const isMoot = name === "refinement" || (runs.length > 0 && !runs.some((run) => run.phases.includes(name)));
      const isRemoval = name === "decimation" && runs.length > 0 && runs.every((run) => run.untilCap);
      const title = isRemoval ? "Removal" : TITLES[name];
      if (length || !isMoot) this.phases.push({ name, title, length, start: this.last });
      this.last += length;
    }
  }

  /** The phase of a step, and its number within that phase. Step 0 comes before the first removal. */
  place(step) {
    const { name, start } = this.phases.find(({ start, length }) => step <= start + length);
    return { phase: name, index: step - start };
  }

  step({ phase, index }) {
    const { start, length } =
      this.phases.find(({ name }) => PHASES.indexOf(name) >= PHASES.indexOf(phase)) ?? this.phases.at(-1);
    return start + clamp(index, 0, length);
  }
}
