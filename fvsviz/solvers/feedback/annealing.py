"""A local search over forests. A removed node comes back, and nodes on the loops that it would close go instead."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray, LongArray
from fvsviz.kernels.kernel import inlined, kernel
from fvsviz.solvers.feedback.tangle import Tangle

HOT, COLD = 0.25, 0.08  # temperatures, as shares of what a removed node costs
STAGES = 40  # of a schedule, at least
MOST_STEPS = 3_000_000  # in one call: a few hundredths of a second
MOST_TRADED = 4  # nodes that may go for the one that comes back


class Forest(NamedTuple):
    absent: BoolArray
    best: BoolArray
    parent: IntArray  # -1 at a root
    removed: IntArray  # the absent nodes, in its first `counts[0]` entries
    crowding: IntArray  # how many loops each node would have closed when last tried
    counts: LongArray  # the absent nodes, the state of the random numbers, and the last mark
    totals: FloatArray  # the cost of `absent` and of `best`


class Trails(NamedTuple):
    """From each neighbour of a node up its tree, to the root or to an earlier trail."""

    nodes: IntArray  # all trails, one after another
    begins: IntArray  # of each trail in `nodes`
    meets: IntArray  # the node of an earlier trail at which each ended, or -1
    tops: IntArray  # for a trail that reached a root, the highest node at which it was met
    marks: LongArray  # the rest are by node
    places: IntArray
    owners: IntArray
    hits: IntArray


def anneal(
    tangle: Tangle, removed: BoolArray, steps: int, hot: float, seed: int, halted: Callable[[], bool]
) -> BoolArray:
    """The best set met while cooling from `hot`. A step is one node or edge looked at."""
    n, cost, paid = len(tangle), tangle.cost(removed), tangle.costs[removed & (tangle.costs > 0)]
    if not len(paid):
        return removed
    listed = np.argsort(~removed, kind="stable").astype(np.int32)
    parent = _hang(tangle.starts, tangle.neighbours, removed)
    counts, totals = np.array([removed.sum(), seed, 0], np.int64), np.array([cost, cost])
    forest = Forest(removed.copy(), removed.copy(), parent, listed, np.zeros(n, np.int32), counts, totals)
    nodes, places, owners, hits = np.zeros((4, n), np.int32)
    begins, meets, tops = np.zeros((3, tangle.degrees.max() + 1), np.int32)
    trails = Trails(nodes, begins, meets, tops, np.zeros(n, np.int64), places, owners, hits)
    stages = max(min(STAGES, steps // n + 1), steps // MOST_STEPS)
    for temperature in np.geomspace(hot, min(hot, COLD), stages) * np.median(paid):
        if halted():
            break
        _wander(tangle.starts, tangle.neighbours, tangle.costs, forest, trails, temperature, steps // stages)
    return tangle.near(forest.absent if totals[0] <= totals[1] else forest.best)


@kernel
def _hang(starts: IntArray, neighbours: IntArray, absent: BoolArray) -> IntArray:
    parent, queue, seen = np.full(len(absent), -1, np.int32), np.empty(len(absent), np.int32), absent.copy()
    for root in range(len(absent)):
        queue[0], head, tail = root, 0, 0 if seen[root] else 1
        seen[root] = True
        while head < tail:
            v = queue[head]
            head += 1
            for u in neighbours[starts[v] : starts[v + 1]]:
                if not seen[u]:
                    seen[u], parent[u], queue[tail] = True, v, u
                    tail += 1
    return parent


@inlined
def _uniform(counts: LongArray) -> float:
    counts[1] = counts[1] * 6364136223846793005 + 1442695040888963407
    return (((counts[1] >> 24) & 0xFFFFFFFFFF) + 0.5) / 2.0**40


@kernel
def _wander(
    starts: IntArray,
    neighbours: IntArray,
    costs: FloatArray,
    forest: Forest,
    trails: Trails,
    temperature: float,
    steps: int,
) -> None:
    absent, best, parent, removed, crowding, counts, totals = forest
    traded = np.empty(MOST_TRADED, np.int32)
    while steps > 0 and counts[0]:
        steps -= 4
        at = int(_uniform(counts) * counts[0])
        v = removed[at]
        if crowding[v] > 2 and _uniform(counts) * crowding[v] ** 2 > 4:  # hubs seldom fit, and are slow to try
            continue
        allowed, spent, gone = costs[v] - temperature * np.log(_uniform(counts)), 0.0, 0
        while True:
            walked, loops = _walk(starts, neighbours, v, forest, trails)
            steps -= 10 + trails.begins[walked] + starts[v + 1] - starts[v]
            if gone == 0:
                crowding[v] = loops
            u = _victim(costs, allowed - spent, walked, counts, trails) if loops and gone < MOST_TRADED else -1
            if u < 0:
                break
            absent[u], traded[gone] = True, u
            gone, spent = gone + 1, spent + costs[u]
        if loops or (spent > costs[v] and totals[0] < totals[1]):
            for u in traded[:gone]:
                absent[u] = False
            if loops:
                continue
            for u in range(len(best)):  # about to climb from the best set so far
                best[u] = absent[u]
            totals[1] = totals[0]
        counts[0] -= 1
        removed[at] = removed[counts[0]]
        for u in traded[:gone]:
            absent[u], removed[counts[0]] = True, u
            counts[0] += 1
            for w in neighbours[starts[u] : starts[u + 1]]:
                if parent[w] == u:
                    parent[w] = -1
        _bring_back(v, walked, forest, trails)
        totals[0] += spent - costs[v]


@inlined
def _walk(starts: IntArray, neighbours: IntArray, v: int, forest: Forest, trails: Trails) -> tuple[int, int]:
    """Lay the trails, and count them and the loops that v would close."""
    absent, parent, counts = forest.absent, forest.parent, forest.counts
    nodes, begins, meets, tops, marks, places, owners, hits = trails
    counts[2] += 1
    mark, walked, end, loops = counts[2], 0, 0, 0
    for arc in range(starts[v], starts[v + 1]):
        u = neighbours[arc]
        if absent[u]:
            continue
        begins[walked], meets[walked], tops[walked] = end, -1, -1
        while u >= 0 and not absent[u]:
            if marks[u] == mark:
                meets[walked], owner = u, owners[u]
                hits[u] += 1
                loops += 1
                if meets[owner] < 0 and (tops[owner] < 0 or places[tops[owner]] < places[u]):
                    tops[owner] = u
                break
            marks[u], places[u], owners[u], hits[u], nodes[end] = mark, end, walked, 0, u
            end += 1
            u = parent[u]
        walked += 1
    begins[walked] = end
    return walked, loops


@inlined
def _victim(costs: FloatArray, allowed: float, walked: int, counts: LongArray, trails: Trails) -> int:
    """A node where several loops cross, or else any on one loop. -1 if none can be afforded."""
    nodes, begins, meets, tops, _, places, owners, hits = trails
    victim, best, last = -1, 0.0, 0
    for trail in range(walked):
        u = meets[trail]
        if u >= 0:
            last, broken = trail, hits[u] + (tops[owners[u]] != u)
            if broken > 1 and costs[u] <= allowed and broken / costs[u] > best:
                victim, best = u, broken / costs[u]
    if victim >= 0:
        return victim
    own, other = begins[last + 1] - begins[last], begins[owners[meets[last]]]
    length = own + places[meets[last]] + 1 - other
    at = int(_uniform(counts) * length)
    for _step in range(length):
        u = nodes[begins[last] + at] if at < own else nodes[other + at - own]
        if costs[u] <= allowed:
            return int(u)
        at = at + 1 if at + 1 < length else 0
    return -1


@inlined
def _bring_back(v: int, walked: int, forest: Forest, trails: Trails) -> None:
    """It hangs from the deepest neighbour. The other trees turn round, to hang from it."""
    nodes, begins, parent = trails.nodes, trails.begins, forest.parent
    deepest = 0
    for trail in range(walked):
        if begins[trail + 1] - begins[trail] > begins[deepest + 1] - begins[deepest]:
            deepest = trail
    forest.absent[v], parent[v] = False, nodes[begins[deepest]] if walked else -1
    for trail in range(walked):
        if trail != deepest:
            above = v
            for at in range(begins[trail], begins[trail + 1]):
                parent[nodes[at]] = above
                above = nodes[at]
