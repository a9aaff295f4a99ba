"""Reduction rules. Each keeps at least one cheapest feedback set, whatever the costs."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import pairwise

import numpy as np

from fvsviz.kernels.arrays import BoolArray, IntArray
from fvsviz.kernels.kernel import kernel
from fvsviz.solvers.feedback.tangle import Tangle

MOST_ARCS = 600_000  # the rules run in Python, which takes seconds for so many
LOOK_EVERY = 2000  # nodes between two looks at the clock


def simplify(
    tangle: Tangle, halted: Callable[[], bool], gone: Iterable[int] = (), kept: Iterable[int] = ()
) -> tuple[list[int], list[Tangle]]:
    """The network's vertices that must go, and the parts left, once the nodes `gone` and `kept` are decided.

    A node in `kept` that closes a loop with others that cannot go is removed after all.
    """
    forced: list[int] = []
    while (len(tangle.neighbours) <= MOST_ARCS or gone or kept) and not halted():
        rules = _Rules(tangle)
        rules.decide(gone, kept)
        rules.apply(halted)
        forced += tangle.vertices[rules.forced].tolist()
        tangle, gone, kept = rules.left(tangle), (), ()
        on_loops = _on_loops(tangle.starts, tangle.neighbours)
        if on_loops.all():
            break
        tangle = tangle.only(on_loops)
    return forced, tangle.components()


class _Rules:
    """Holds for each node how often it is joined to each neighbour: once, or twice for any more."""

    def __init__(self, tangle: Tangle) -> None:
        starts, neighbours = tangle.starts.tolist(), tangle.neighbours.tolist()
        self.links = [
            {u: min(times, 2) for u, times in Counter(neighbours[start:end]).items()} for start, end in pairwise(starts)
        ]
        self.costs: list[float] = tangle.costs.tolist()
        self.forced: list[int] = []
        self._waiting = dict.fromkeys(range(len(tangle)))

    def decide(self, gone: Iterable[int], kept: Iterable[int]) -> None:
        for v in gone:
            self._force(v)
        for v in kept:
            if self.costs[v] == math.inf:
                continue
            if any(times > 1 and self.costs[u] == math.inf for u, times in self.links[v].items()):
                self._force(v)
            else:
                self._keep(v)

    def apply(self, halted: Callable[[], bool]) -> None:
        looked = 0
        while self._waiting and (looked % LOOK_EVERY or not halted()):
            self._look_at(self._waiting.popitem()[0])
            looked += 1

    def left(self, tangle: Tangle) -> Tangle:
        arcs = [(v, u) for v, links in enumerate(self.links) for u, times in links.items() for _ in range(times)]
        tails, heads = np.array(arcs, np.int32).reshape(-1, 2).T
        return Tangle.from_arcs(tails, heads, np.array(self.costs), tangle.vertices)

    def _look_at(self, v: int) -> None:
        links, costs = self.links[v], self.costs
        doubles = [u for u, times in links.items() if times > 1]
        if len(links) + len(doubles) < 2:  # on no loop
            self._delete(v)
        elif costs[v] == 0:
            self._force(v)
        elif len(links) == 2 and not doubles:
            if min(costs[u] for u in links) <= costs[v]:  # that neighbour breaks all its loops, and more
                one, other = links
                self._delete(v)
                self._join(one, other, 1)
        else:
            for u in doubles:
                if costs[u] == math.inf:
                    return self._force(v)
                if costs[u] <= costs[v] and self._can_replace(u, v):
                    return self._force(u)

    def _can_replace(self, u: int, v: int) -> bool:
        """They are joined twice. If u stays, all that it is joined to twice go, and v has at most one edge besides."""
        own, spare = self.links[u], 1
        for w, times in self.links[v].items():
            if w != u and own.get(w) != 2:
                spare -= times
                if spare < 0:
                    return False
        return True

    def _keep(self, v: int) -> None:
        """Neighbours that both stay act as one node."""
        self.costs[v] = math.inf
        for u in [u for u in self.links[v] if self.costs[u] == math.inf]:
            small, v = sorted((u, v), key=lambda node: len(self.links[node]))
            links = self.links[small]
            self._delete(small)
            for w, times in links.items():
                if w != v:
                    self._join(v, w, times)

    def _join(self, one: int, other: int, times: int) -> None:
        self.links[one][other] = self.links[other][one] = min(2, self.links[one].get(other, 0) + times)

    def _force(self, v: int) -> None:
        self.forced.append(v)
        self._delete(v)

    def _delete(self, v: int) -> None:
        for u in self.links[v]:
            del self.links[u][v]
            self._waiting[u] = None
        self.links[v] = {}
        self._waiting.pop(v, None)


@kernel
def _on_loops(starts: IntArray, neighbours: IntArray) -> BoolArray:
    """For each arc, whether it is no bridge."""
    n = len(starts) - 1
    depth, low, parent = np.zeros(n, np.int32), np.zeros(n, np.int32), np.full(n, -1, np.int32)
    cursor, passed = starts[:-1].copy(), np.zeros(n, np.bool_)
    for root in range(n):
        v = root if depth[root] == 0 else -1
        if v >= 0:
            depth[v] = low[v] = 1
        while v >= 0:
            if cursor[v] == starts[v + 1]:
                if parent[v] >= 0:
                    low[parent[v]] = min(low[parent[v]], low[v])
                v = parent[v]
                continue
            u = neighbours[cursor[v]]
            cursor[v] += 1
            if depth[u] == 0:
                parent[u] = v
                depth[u] = low[u] = depth[v] + 1
                v = u
            elif u == parent[v] and not passed[v]:
                passed[v] = True
            else:
                low[v] = min(low[v], depth[u])
    on_loops = np.ones(len(neighbours), np.bool_)
    for v in range(n):
        for arc in range(starts[v], starts[v + 1]):
            u = neighbours[arc]
            on_loops[arc] = not ((parent[u] == v and low[u] == depth[u]) or (parent[v] == u and low[v] == depth[v]))
    return on_loops
