import assert from "node:assert/strict";
import { test } from "node:test";

import { adjacencyOf } from "../../fvsviz/views/web/analysis/adjacency.js";
import { shelve } from "../../fvsviz/views/web/arranging/shelves.js";
import { sparseStress } from "../../fvsviz/views/web/arranging/stress.js";
import { columnsFor } from "../../fvsviz/views/web/charts/columns.js";
import { Echo } from "../../fvsviz/views/web/controls/echo.js";
import { escapeXml } from "../../fvsviz/views/web/saving/svg.js";
import { graphOf, randomNumbers } from "./graphs.js";

test("shelved squares stay in the frame and apart", () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = randomNumbers(seed);
    const sides = Array.from({ length: 1 + random(40) }, () => 100 / (1 + random(60))).sort((a, b) => b - a);
    const aspect = 0.4 + random(20) / 10;
    const { x, y, unit } = shelve(sides, aspect, random(60));
    assert.ok(unit ** 2 * sides.reduce((sum, side) => sum + side ** 2, 0) > 0.15 * aspect);
    sides.forEach((side, i) => {
      assert.ok(Math.min(x[i], y[i], aspect - x[i], 1 - y[i]) > (side * unit) / 2 - 1e-5);
      for (let j = 0; j < i; j++)
        assert.ok(Math.max(Math.abs(x[i] - x[j]), Math.abs(y[i] - y[j])) > ((side + sides[j]) * unit) / 2 - 1e-5);
    });
  }
});

test("a lattice is laid out flat", () => {
  const pairs = Array.from({ length: 400 }, (_, v) => [
    [v, v % 20 < 19 ? v + 1 : v],
    [v, v < 380 ? v + 20 : v],
  ]).flat();
  const graph = graphOf(400, pairs);
  const places = sparseStress(adjacencyOf(graph));
  const gap = (u, v) => Math.hypot(places[2 * u] - places[2 * v], places[2 * u + 1] - places[2 * v + 1]);
  assert.ok(pairs.every(([u, v]) => gap(u, v) < 2.5));
  assert.ok(Math.min(gap(0, 399), gap(19, 380)) > 25);
});

test("columns hold every length once, and the shortest alone", () => {
  for (const high of [3, 12, 31, 76, 5000]) {
    const columns = columnsFor(3, high, 30);
    assert.ok(columns.length <= 30 && columns.at(-1)[1] === high);
    assert.deepEqual(columns[0], [3, 3]);
    columns.slice(1).forEach(([first], i) => assert.equal(first, columns[i][1] + 1));
  }
});

test("an echo of what was sent is no news, however late", () => {
  const echo = new Echo();
  assert.ok(echo.isNews([]));
  for (const value of [[1], [1, 2], [2]]) echo.send(value);
  assert.deepEqual(
    [[], [1], [1], [2], [2], [], [1]].map((value) => echo.isNews(value)),
    [false, false, false, false, false, true, true],
  );
});

test("any label is valid in XML", () => {
  assert.equal(escapeXml('<a&"\u0001\ud800😀'), "&#60;a&#38;&#34;\ufffd\ufffd😀");
});
