import assert from "node:assert/strict";
import { test } from "node:test";

import { Growth } from "../../fvsviz/views/web/analysis/growth.js";
import { Lengths } from "../../fvsviz/views/web/analysis/lengths.js";
import { MOST_REGIONS, findRegions } from "../../fvsviz/views/web/analysis/regions.js";
import { Moment } from "../../fvsviz/views/web/moment.js";
import { distances, finish, graphOf, randomGraph, randomNumbers } from "./graphs.js";

test("the pieces at any time are those that a search finds", () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = randomNumbers(seed);
    const graph = randomGraph(25, 10 + random(40), random);
    const gone = [...new Set(Array.from({ length: 20 }, () => random(25)))];
    const absentAt = (time) => Uint8Array.from(graph.labels, (_, v) => gone.indexOf(v) >= time);
    const growth = new Growth(graph, absentAt(0), gone.slice(0, -2));
    for (let time = 0; time <= gone.length - 2; time++) {
      const [absent, { root, sizes, count }] = [absentAt(time), growth.at(time)];
      const present = [...absent.keys()].filter((v) => !absent[v]);
      for (const v of present) {
        const piece = distances(graph, v, (_, u) => !absent[u]);
        assert.deepEqual(new Set(present.filter((u) => root[u] === root[v])), new Set(piece.keys()));
        assert.equal(sizes[root[v]], piece.size);
      }
      assert.equal(count, new Set(present.map((v) => root[v])).size);
      const roots = growth.roots(1);
      assert.deepEqual(
        growth.sizesAt(roots, [time])[0],
        roots.map((v) => sizes[v]),
      );
    }
  }
});

test("each link has the length of the shortest way round it", () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = randomNumbers(seed);
    const graph = randomGraph(30, 28 + random(25), random);
    const absent = Uint8Array.from(graph.labels, () => random(10) === 0);
    const expected = new Map();
    for (let i = 0; i < graph.ends.length; i++) {
      const [u, v] = [graph.ends[i], graph.ends[i ^ 1]];
      const length = distances(graph, u, (from, to) => !absent[to] && !(from === u && to === v)).get(v) + 1;
      if (length && !absent[u]) expected.set(length, (expected.get(length) ?? 0) + 1);
    }
    const lengths = new Lengths(graph.edges, new Moment(graph, null, absent).core);
    finish(lengths.steps);
    assert.deepEqual(new Map(lengths.counts), expected);
    for (const length of expected.keys()) assert.equal(new Set(lengths.loop(length).vertices).size, length);
  }
});

test("planted communities become regions, and isolated vertices the rest", () => {
  const random = randomNumbers(1);
  const inside = Array.from({ length: 2400 }, (_, i) => [0, 0].map(() => 40 * (i % 8) + random(40)));
  const between = Array.from({ length: 60 }, () => [random(320), random(320)]);
  const { of, sizes, rest } = finish(findRegions(graphOf(330, [...inside, ...between])));
  assert.deepEqual(sizes, [...Array(8).fill(40), 10]);
  of.forEach((region, v) => assert.equal(region, v < 320 ? of[v - (v % 40)] : rest));
});

test("any network has few regions, which share out its vertices", () => {
  const n = 6000;
  const pairs = (other) => Array.from({ length: n }, (_, v) => [v, other(v)]);
  const shapes = [pairs(() => 0), pairs((v) => (v + 1) % n), pairs((v) => v ^ 1), pairs((v) => v >> 1), []];
  for (const graph of [...shapes.map((edges) => graphOf(n, edges)), randomGraph(n, n, randomNumbers(2))]) {
    const { of, sizes } = finish(findRegions(graph));
    assert.ok(sizes.length <= MOST_REGIONS + 1);
    sizes.forEach((size, region) => assert.equal(of.filter((each) => each === region).length, size));
    assert.equal(
      sizes.reduce((sum, size) => sum + size),
      n,
    );
  }
});
