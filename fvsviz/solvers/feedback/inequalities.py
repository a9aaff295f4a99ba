"""A feedback problem for branch and cut. With x[v] = 1 where v is removed, every feedback set meets these rows.

Density: in any subgraph with e edges and n nodes, the sum of (degree - 1) x[v] is at least e - n + 1. A loop is one.
Cliques: only two nodes of a clique can stay, and only one if all its edges are double.
"""

from dataclasses import dataclass

import numpy as np

from fvsviz.graph.components import find
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray
from fvsviz.kernels.kernel import kernel
from fvsviz.solvers.cuts.rows import VIOLATION, Cuts, Paths, forget, grow, write
from fvsviz.solvers.feedback.tangle import Tangle

MOST_ROWS, MOST_ENTRIES = 6000, 100_000  # in a round
LOOP_REACH = 300  # nodes in which a loop through a root is sought
CLUSTER = 24  # nodes in which a dense subgraph round a root is sought
HUB = 60  # a cluster does not spread from a node with more edges
SWEEPS = 25  # of sharing out the edges
OVERLAP = 2  # a node that is in so many rows of one kind is no root for another


@dataclass(frozen=True, eq=False)
class Loops:
    tangle: Tangle

    @property
    def costs(self) -> FloatArray:
        return self.tangle.costs

    def violated(self, x: FloatArray, random: np.random.Generator) -> Cuts:
        tangle = self.tangle
        graph, cuts = (tangle.starts, tangle.neighbours, tangle.costs), Cuts.room(MOST_ROWS, MOST_ENTRIES + 2 * len(x))
        roots = random.permutation(len(x)).astype(np.int32)
        crowded = np.argsort(-_excess(tangle.tails, tangle.neighbours, x), kind="stable").astype(np.int32)
        _dense_regions(*graph, x, crowded, cuts)
        _cliques(*graph, x + 1e-5 * random.random(len(x)), roots, cuts)
        _loops(*graph, x, roots, Paths.room(len(x)), cuts)
        _dense_clusters(*graph, x, roots, cuts)
        return cuts

    def rounded(self, x: FloatArray) -> BoolArray:
        return self.tangle.near(x.round(6))


@kernel
def _write_density(
    starts: IntArray,
    neighbours: IntArray,
    costs: FloatArray,
    x: FloatArray,
    nodes: IntArray,
    weights: FloatArray,
    cuts: Cuts,
) -> int:
    """The row of the 2-core of these nodes, over the edges that count against x. Returns its size, if violated.

    `weights` is 0 before and after, and `nodes` begins with the core after.
    """
    for v in nodes:
        weights[v] = 1
    for v in nodes:
        for u in neighbours[starts[v] : starts[v + 1]]:
            weights[v] += weights[u] > 0 and x[u] + x[v] < 1
    for v in nodes:
        while v >= 0 and 0 < weights[v] < 3:  # peel a chain of leaves
            weights[v], leaf, v = 0, v, -1
            for u in neighbours[starts[leaf] : starts[leaf + 1]]:
                if weights[u] > 0 and x[u] + x[leaf] < 1:
                    weights[u] -= 1
                    v = u
    size, lower, reached = 0, 1.0, 0.0
    for v in nodes:
        if weights[v] > 0:
            weights[v] -= 2
            nodes[size], size = v, size + 1
            lower, reached = lower + (weights[v] - 1) / 2, reached + weights[v] * x[v]
    written = size > 0 and reached < lower - VIOLATION and write(cuts, nodes[:size], weights, lower, costs)
    for v in nodes[:size]:
        weights[v] = 0
    return size if written else 0


@kernel
def _excess(tails: IntArray, heads: IntArray, x: FloatArray) -> FloatArray:
    """Share each edge out between its ends as evenly as can be. Dense regions are left with more than they can bear."""
    excess, shares = x - 1, np.zeros(len(tails))
    for sweep in range(SWEEPS):
        for arc in range(len(tails)):
            v, u = tails[arc], heads[arc]
            weight = 1 - x[u] - x[v]
            if v < u and weight > 0:
                if sweep:
                    excess[v] -= shares[arc]
                    excess[u] -= weight - shares[arc]
                shares[arc] = min(weight, max(0.0, (excess[u] - excess[v] + weight) / 2))
                excess[v] += shares[arc]
                excess[u] += weight - shares[arc]
    return excess


@kernel
def _dense_regions(
    starts: IntArray, neighbours: IntArray, costs: FloatArray, x: FloatArray, order: IntArray, cuts: Cuts
) -> None:
    """Let the nodes arrive in order, and take each component at its most violated. Finds any loop of a whole x."""
    n = len(x)
    parent, arrived = np.arange(n, dtype=np.int32), np.zeros(n, np.bool_)
    following, last, sizes = np.full(n, -1, np.int32), np.arange(n, dtype=np.int32), np.ones(n, np.int32)
    surplus, best, best_size = x - 1, np.full(n, VIOLATION - 1), np.zeros(n, np.int32)
    for v in order:
        arrived[v] = True
        for u in neighbours[starts[v] : starts[v + 1]]:
            if arrived[u] and x[u] + x[v] < 1:
                root, other = find(parent, u), find(parent, v)
                if root != other:
                    if sizes[root] < sizes[other]:
                        root, other = other, root
                    parent[other], following[last[root]], last[root] = root, other, last[other]
                    sizes[root] += sizes[other]
                    surplus[root] += surplus[other]
                surplus[root] += 1 - x[u] - x[v]
        root = find(parent, v)
        if surplus[root] > best[root]:
            best[root], best_size[root] = surplus[root], sizes[root]
    nodes, weights = np.empty(n, np.int32), np.zeros(n)
    for root in range(n):
        v = root
        for at in range(best_size[root]):
            nodes[at], v = v, following[v]
        _write_density(starts, neighbours, costs, x, nodes[: best_size[root]], weights, cuts)


@kernel
def _dense_clusters(
    starts: IntArray, neighbours: IntArray, costs: FloatArray, x: FloatArray, roots: IntArray, cuts: Cuts
) -> None:
    """From each root, take the node that adds most to the violation, again and again."""
    n = len(x)
    pull, inside, used, weights = np.zeros(n), np.zeros(n, np.bool_), np.zeros(n, np.int32), np.zeros(n)
    nodes, border = np.empty(CLUSTER, np.int32), np.empty(n, np.int32)
    for root in roots:
        if used[root] >= OVERLAP or x[root] > 1 - VIOLATION:
            continue
        v, size, edge, surplus, best, best_size = root, 0, 0, 1.0, 0.0, 0
        while v >= 0 and size < CLUSTER:
            surplus += pull[v] + x[v] - 1
            nodes[size], inside[v], size = v, True, size + 1
            if surplus > VIOLATION and surplus / size > best:
                best, best_size = surplus / size, size
            spreads = starts[v + 1] - starts[v] <= HUB
            for u in neighbours[starts[v] : starts[v + 1]]:
                if x[u] + x[v] < 1 and (spreads or pull[u] > 0):
                    if pull[u] == 0:
                        border[edge], edge = u, edge + 1
                    pull[u] += max(1 - x[u] - x[v], 1e-12)
            v, most = -1, -np.inf
            for u in border[:edge]:
                if not inside[u] and pull[u] + x[u] > most + 1e-9:
                    v, most = u, pull[u] + x[u]
        for u in border[:edge]:
            pull[u] = 0
        for u in nodes[:size]:
            inside[u] = False
        for u in nodes[: _write_density(starts, neighbours, costs, x, nodes[:best_size], weights, cuts)]:
            used[u] += 1


@kernel
def _loops(
    starts: IntArray, neighbours: IntArray, costs: FloatArray, x: FloatArray, roots: IntArray, paths: Paths, cuts: Cuts
) -> None:
    """The lightest loop through each root."""
    n = len(x)
    branch, used, nodes, ones = np.zeros(n, np.int32), np.zeros(n, np.int32), np.empty(n + 1, np.int32), np.ones(n)
    for root in roots:
        if used[root] >= OVERLAP or x[root] > 1 - VIOLATION:
            continue
        size = grow(starts, neighbours, x, root, LOOP_REACH, paths)
        best, one, other = 1 - VIOLATION, -1, -1
        for v in paths.order[1:size]:
            if paths.distance[v] >= best:
                break
            branch[v] = v if paths.parent[v] == root else branch[paths.parent[v]]
            for u in neighbours[starts[v] : starts[v + 1]]:
                weight = paths.distance[u] + paths.distance[v] - x[root]
                if 0 < paths.place[u] < paths.place[v] and branch[u] != branch[v] and weight < best:
                    best, one, other = weight, u, v
        if one >= 0:
            nodes[0], length = root, 1
            for end in (one, other):
                while end != root:
                    nodes[length], length = end, length + 1
                    used[end] += 1
                    end = paths.parent[end]
            write(cuts, nodes[:length], ones, 1.0, costs)
        forget(paths, size)


@kernel
def _cliques(
    starts: IntArray, neighbours: IntArray, costs: FloatArray, x: FloatArray, roots: IntArray, cuts: Cuts
) -> None:
    """Greedily from each root, once over all edges and once over the double ones."""
    n = len(x)
    joined, nodes, ones = np.zeros(n, np.int32), np.empty(n, np.int32), np.ones(n)
    for stay in (1, 2):
        skip = 2 - stay  # a double edge stands twice in a row
        for root in roots:
            v, size, staying = root, 0, 0.0
            while v >= 0:
                nodes[size], size, staying = v, size + 1, staying + 1 - x[v]
                last, v = v, -1
                for arc in range(starts[last] + skip, starts[last + 1]):
                    u = neighbours[arc]
                    if neighbours[arc - skip] == u and joined[u] == size - 1:
                        joined[u] = size
                        if v < 0 or x[u] < x[v]:
                            v = u
            for u in neighbours[starts[root] : starts[root + 1]]:
                joined[u] = 0
            if staying > stay + VIOLATION:
                write(cuts, nodes[:size], ones, float(size - stay), costs)
