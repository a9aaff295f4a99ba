import assert from "node:assert/strict";
import { test } from "node:test";

import { Board } from "../../fvsviz/views/web/editor/board.js";
import { describeLoop, loopKey, stillTrue, verdict } from "../../fvsviz/views/web/editor/findings.js";
import { fitted, hull, panned, toScreen, toSheet, zoomed } from "../../fvsviz/views/web/editor/geometry.js";
import { pressKey } from "../../fvsviz/views/web/editor/keyboard.js";
import { fromPlain, nextLabel, toPlain } from "../../fvsviz/views/web/editor/sketch.js";

const REACH = 20;
const LIMITS = { vertices: 300, edges: 1000, farthest: 5000 };
const at = (x, y) => ({ x, y });
const [A, B, C] = [at(0, 0), at(100, 0), at(0, 100)];
const edges = (board) => board.sketch.edges.map((edge) => [...edge].sort().join("-")).sort();
const labels = (board) => board.sketch.vertices.map(({ label }) => label);

function drag(board, from, ...path) {
  board.begin(from, REACH);
  for (const point of path) board.drag(point, REACH);
  board.end();
}

function triangle(limits = LIMITS, changed = () => {}) {
  const board = new Board(limits, changed);
  board.tap(A, REACH);
  drag(board, A, B);
  drag(board, B, C);
  drag(board, C, A);
  return board;
}

function generator(seed) {
  return (below) => (seed = (seed * 48271) % 2147483647) % below;
}

test("a tap adds a vertex, and a drag adds an edge, to a new vertex if need be", () => {
  assert.deepEqual(edges(triangle()), ["1-2", "1-3", "2-3"]);
  assert.deepEqual(labels(triangle()), ["1", "2", "3"]);
});

test("tapping two vertices parts or joins them", () => {
  const board = triangle();
  for (const point of [A, B]) board.tap(point, REACH);
  assert.deepEqual(edges(board), ["1-3", "2-3"]);
  for (const point of [B, A]) board.tap(point, REACH);
  assert.deepEqual(edges(board), ["1-2", "1-3", "2-3"]);
});

test("what changes nothing is no step, and is not sent", () => {
  let sent = 0;
  const board = triangle(LIMITS, () => (sent += 1));
  drag(board, A, B);
  drag(board, A, at(300, 300), A);
  for (const point of [A, A]) board.tap(point, REACH);
  board.erase(at(500, 500), REACH);
  assert.deepEqual([sent, board.past.length, board.chosen], [4, 4, null]);
});

test("a vertex is moved by a drag or by two taps, and a drag shows before it counts", () => {
  const board = triangle();
  board.take("move");
  assert.equal(board.begin(at(400, 400), REACH), false);
  board.begin(A, REACH);
  board.drag(at(-30.4, -50), REACH);
  assert.deepEqual([board.sketch.vertices[0].x, board.shown.vertices[0].x], [0, -30]);
  board.end();
  for (const point of [B, at(200, 10)]) board.tap(point, REACH);
  assert.deepEqual(toPlain(board.sketch).vertices.slice(0, 2), [
    ["1", -30, -50],
    ["2", 200, 10],
  ]);
});

test("the eraser takes a vertex with its edges, and all that a quick sweep crosses as one step", () => {
  const board = triangle();
  board.take("erase");
  board.tap(at(3, 3), REACH);
  assert.deepEqual([labels(board), edges(board)], [["2", "3"], ["2-3"]]);
  board.undo();
  drag(board, at(-200, 50), at(200, 50));
  assert.deepEqual(edges(board), ["1-2"]);
  board.undo();
  assert.equal(edges(board).length, 3);
});

test("an edit past a limit is refused in words", () => {
  for (const [limit, words] of [
    [{ vertices: 3 }, /at most 3 vertices/],
    [{ edges: 3 }, /at most 3 edges/],
    [{ farthest: 150 }, /ends here/],
  ]) {
    const board = triangle({ ...LIMITS, ...limit });
    drag(board, A, at(200, 200));
    assert.deepEqual([labels(board).length, board.refused], [3, true]);
    assert.match(board.said, words);
  }
});

test("a new label is never one in use", () => {
  const vertices = ["Ann", "7", "007", "999999999999999", "1000000000000000"].map((label) => [label, 0, 0]);
  assert.equal(nextLabel(fromPlain({ vertices: vertices.slice(0, 3), edges: [] })), "8");
  assert.equal(nextLabel(fromPlain({ vertices, edges: [] })), "1000000000000001");
});

test("undo leads back from a network that came from elsewhere", () => {
  const board = triangle();
  board.adopt(fromPlain({ vertices: [["x", 0, 0]], edges: [] }));
  board.undo();
  assert.equal(edges(board).length, 3);
});

test("any edits leave a simple network, and undo and redo retrace them", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = generator(seed);
    const point = () => at(random(5) * 60 + random(9), random(5) * 60);
    const seen = [];
    const board = new Board(LIMITS, () => seen.push(board.sketch));
    seen.push(board.sketch);
    for (let step = 0; step < 120; step++) {
      board.take(["draw", "draw", "draw", "draw", "move", "erase"][random(6)]);
      if (!random(80)) board.clear();
      else if (random(2)) drag(board, point(), point());
      else for (const place of [point(), point()]) board.tap(place, REACH);
      assert.equal(new Set(labels(board)).size, labels(board).length);
      assert.equal(new Set(edges(board)).size, edges(board).length);
      assert.ok(board.sketch.edges.every(([a, b]) => a !== b));
      assert.deepEqual(fromPlain(toPlain(board.sketch)), board.sketch);
    }
    const steps = [...seen];
    for (const sketch of steps.toReversed().slice(1)) assert.equal((board.undo(), board.sketch), sketch);
    for (const sketch of steps.slice(1)) assert.equal((board.redo(), board.sketch), sketch);
  }
});

test("keys alone draw, move and erase", () => {
  const board = new Board(LIMITS, () => {});
  let cursor = A;
  const type = (keys, shiftKey = false) => {
    for (const key of keys.split(" ")) cursor = pressKey(board, cursor, { key, shiftKey }, 40);
  };
  type("Enter ArrowRight ArrowRight Enter ArrowDown Enter");
  type("Enter n Enter Enter n Enter");
  assert.deepEqual(edges(board), ["1-2", "1-3"]);
  type("p");
  assert.equal(board.said, "On 1, joined to 3, 2.");
  type("ArrowUp", true);
  assert.deepEqual(board.sketch.vertices[0], { label: "1", x: 0, y: -40 });
  type("p Delete");
  assert.deepEqual([labels(board), edges(board)], [["1", "2"], ["1-2"]]);
  assert.equal(pressKey(board, cursor, { key: "q" }, 40), null);
});

test("a hull holds all of its points, and is made of them", () => {
  const random = generator(5);
  for (let round = 0; round < 200; round++) {
    const points = Array.from({ length: 3 + random(8) }, () => at(random(6), random(6)));
    const corners = hull(points);
    assert.ok(corners.length && corners.every((corner) => points.includes(corner)));
    corners.forEach((a, i) => {
      const b = corners[(i + 1) % corners.length];
      assert.ok(points.every((c) => (b.x - a.x) * (c.y - a.y) >= (b.y - a.y) * (c.x - a.x)));
    });
  }
});

test("a fit shows everything, a zoom keeps its point, and a pan follows the pointer", () => {
  const [size, points] = [{ width: 400, height: 300 }, [at(-900, 20), at(2000, 700)]];
  const view = fitted(points, size);
  for (const { x, y } of points.map((point) => toScreen(view, size, point)))
    assert.ok(x > 0 && x < 400 && y > 0 && y < 300);
  const held = toSheet(view, size, B);
  const near = (a, b) => assert.ok(Math.hypot(a.x - b.x, a.y - b.y) < 1e-9);
  near(toScreen(zoomed(view, 2, held), size, held), B);
  near(toScreen(panned(view, B, C), size, held), C);
});

test("a clique or a loop that an edit has broken goes at once, but a cluster by hand needs only its members", () => {
  const loop = { vertices: ["1", "2", "3"], factors: ["12", "23", "31"].map((pair) => [...pair]) };
  const findings = { clusters: [["1", "2", "3"]], cliques: true, loops: [loop] };
  const board = triangle();
  assert.deepEqual(stillTrue(findings, board.sketch), findings);
  board.toggle("1", "2");
  assert.deepEqual(stillTrue(findings, board.sketch), { ...findings, clusters: [], loops: [] });
  assert.equal(stillTrue({ ...findings, cliques: false }, board.sketch).clusters.length, 1);
  board.erase(A, REACH);
  assert.equal(stillTrue({ ...findings, cliques: false }, board.sketch).clusters.length, 0);
  assert.equal(loopKey(loop), loopKey({ vertices: ["3", "2", "1"], factors: loop.factors.toReversed() }));
});

test("the words follow the numbers", () => {
  const say = (networkLoops, nClusters, longLoops) => verdict({ networkLoops, nClusters, longLoops, cliques: true });
  assert.match(say(0, 0, 0), /^No loop yet/);
  assert.equal(say(1, 0, 1), "1 loop, and nothing is folded: it is long.");
  assert.equal(say(3, 2, 1), "3 loops in the network. Folding 2 cliques leaves 1 long loop.");
  assert.equal(say(1, 1, 0), "1 loop in the network. Folding 1 clique leaves no long loop.");
  assert.match(describeLoop({ vertices: ["a", "b"] }), /short in truth/);
});
