import assert from "node:assert/strict";
import { test } from "node:test";

import { axis, ticks } from "../../fvsviz/views/web/notebook/scales.js";

test("ticks are whole and round, and within reach", () => {
  assert.deepEqual(ticks(0, 5), [0]);
  assert.deepEqual(ticks(3, 10), [0, 1, 2, 3]);
  assert.deepEqual(ticks(77, 5), [0, 20, 40, 60]);
  assert.deepEqual(ticks(2869, 4), [0, 1000, 2000]);
});

test("an axis starts at its foot, holds its reach, and turns pixels back into values", () => {
  for (const upward of [false, true]) {
    const { l2p, p2l } = axis(50, 10, 200, upward);
    assert.equal(l2p(0), upward ? 200 : 0);
    assert.ok(l2p(50) > 0 && l2p(50) < 200);
    assert.ok(Math.abs(p2l(l2p(17)) - 17) < 1e-9);
  }
});
