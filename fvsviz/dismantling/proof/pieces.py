"""Dismantling one component as a problem for branch and cut.

Take a tree of k vertices, more than the cap L, and let s[v] be the size of the subtree below v. At least k - L of them
must be cut off from the root, so the sum of min(s[v], k - L) x[v] is at least k - L.
"""

from dataclasses import dataclass

import numpy as np

from fvsviz.graph.components import find, put_back
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray
from fvsviz.kernels.kernel import kernel
from fvsviz.solvers.cuts.rows import VIOLATION, Cuts, Paths, forget, grow, write

TREE_CAPS = 4  # a tree has at most so many times the cap's vertices, beyond the root's neighbours
OVERLAP = 2  # a vertex that is in so many trees of a round is no root in it
MOST_ROWS, MOST_ENTRIES = 3000, 60_000  # in a round
MOST_VISITS = 2_000_000  # of vertices in a round, once it has found a row


@dataclass(frozen=True, eq=False)
class Piece:
    """A connected network of more than `cap` vertices."""

    starts: IntArray
    neighbours: IntArray
    costs: FloatArray
    cap: int

    @classmethod
    def of(cls, starts: IntArray, neighbours: IntArray, costs: FloatArray, cap: int) -> "Piece":
        """A leaf need never go if its neighbour costs no more: that one can go in its place."""
        degrees, first = np.diff(starts), neighbours[starts[:-1]]
        spared = (degrees == 1) & (degrees[first] > 1) & (costs[first] <= costs)
        return cls(starts, neighbours, np.where(spared, np.inf, costs), cap)

    def violated(self, x: FloatArray, random: np.random.Generator) -> Cuts:
        cuts = Cuts.room(min(MOST_ROWS, len(x)), MOST_ENTRIES + len(x))
        roots = random.permutation(len(x)).astype(np.int32)
        _trees(self.starts, self.neighbours, self.costs, self.cap, x, roots, Paths.room(len(x)), cuts)
        return cuts

    def rounded(self, x: FloatArray) -> BoolArray:
        order = np.lexsort((np.diff(self.starts) / (self.costs + 1e-300), x.round(6), np.isfinite(self.costs)))
        absent, parent = np.ones(len(x), np.bool_), np.arange(len(x), dtype=np.int32)
        _fill(self.starts, self.neighbours, self.cap, order.astype(np.int32), absent, parent)
        return absent


@kernel
def _trees(
    starts: IntArray,
    neighbours: IntArray,
    costs: FloatArray,
    cap: int,
    x: FloatArray,
    roots: IntArray,
    paths: Paths,
    cuts: Cuts,
) -> None:
    """From each root, the tree of nearest vertices whose row lies farthest from x."""
    below, used, visits = np.zeros(len(x)), np.zeros(len(x), np.int32), 0
    for root in roots:
        if used[root] >= OVERLAP or x[root] > 1 - VIOLATION:
            continue
        reached = grow(starts, neighbours, x, root, TREE_CAPS * cap + starts[root + 1] - starts[root], paths)
        best, best_size, size = 0.0, 0, cap
        while size < reached:
            size = min(reached, size + 1 + (size - cap) // 2)
            _weigh(paths, size, below)
            missing, norm = float(size - cap), 1e-9
            for v in paths.order[:size]:
                if costs[v] < np.inf:
                    weight = min(below[v], size - cap)
                    missing -= weight * x[v]
                    norm += weight * weight
            if missing > VIOLATION * (size - cap) and missing / np.sqrt(norm) > best:
                best, best_size = missing / np.sqrt(norm), size
        room = True
        if best_size:
            _weigh(paths, best_size, below)
            room = write(cuts, paths.order[:best_size], below, float(best_size - cap), costs)
            for v in paths.order[:best_size]:
                used[v] += 1
        forget(paths, reached)
        visits += reached
        if not room or visits > MOST_VISITS * (1 if cuts.count[0] else 3):
            return


@kernel
def _weigh(paths: Paths, size: int, below: FloatArray) -> None:
    for v in paths.order[:size]:
        below[v] = 1
    for at in range(size - 1, 0, -1):
        below[paths.parent[paths.order[at]]] += below[paths.order[at]]


@kernel
def _fill(
    starts: IntArray, neighbours: IntArray, cap: int, order: IntArray, absent: BoolArray, parent: IntArray
) -> None:
    """Put back each vertex in turn, if it fits."""
    sizes, seen = np.zeros(len(order), np.int32), np.full(len(order), -1, np.int32)
    for v in order:
        size = 1
        for u in neighbours[starts[v] : starts[v + 1]]:
            root = find(parent, np.int64(u))  # type: ignore[arg-type]
            if not absent[u] and seen[root] != v:
                seen[root] = v
                size += sizes[root]
        if size <= cap:
            put_back(starts, neighbours, absent, parent, sizes, v)
