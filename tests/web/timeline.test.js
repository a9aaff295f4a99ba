import assert from "node:assert/strict";
import { test } from "node:test";

import { Timeline } from "../../fvsviz/views/web/timeline.js";

const run = (decimation, trees, reinsertion, refinement = 0) => ({
  lengths: { decimation, trees, reinsertion, refinement, answer: 1 },
  phases: ["decimation", "trees", "reinsertion", "answer"],
});

test("each phase lasts as long as the slower run needs for it", () => {
  const timeline = new Timeline([run(5, 1, 2), run(3, 4, 0)]);
  assert.equal(timeline.last, 5 + 4 + 2 + 1);
  assert.deepEqual(timeline.place(0), { phase: "decimation", index: 0 });
  assert.deepEqual(timeline.place(5), { phase: "decimation", index: 5 });
  assert.deepEqual(timeline.place(6), { phase: "trees", index: 1 });
  assert.deepEqual(timeline.place(12), { phase: "answer", index: 1 });
});

test("a step and its place are each other's inverse", () => {
  for (const runs of [[run(4, 0, 3)], [run(0, 2, 0, 1)], [run(2, 2, 2), run(6, 0, 1, 1)]]) {
    const timeline = new Timeline(runs);
    for (let step = 0; step <= timeline.last; step++) assert.equal(timeline.step(timeline.place(step)), step);
  }
});

test("a place beyond the end of a phase is that phase's end", () => {
  assert.equal(new Timeline([run(4, 2, 1)]).step({ phase: "decimation", index: 99 }), 4);
});
