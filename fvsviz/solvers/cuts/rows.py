"""Inequalities as kernels write them, and the shortest paths along which they are found."""

import heapq
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.kernels.kernel import kernel

VIOLATION = 1e-3  # a row that is missed by less is not worth adding
HOP = 1e-6  # the length of a step, so that among paths of equal weight the shortest wins


class Cuts(NamedTuple):
    """Room for rows `values @ x[columns] >= lower`, of which `count[0]` are written."""

    starts: IntArray
    columns: IntArray
    values: FloatArray
    lower: FloatArray
    count: IntArray  # type: ignore[assignment]

    @classmethod
    def room(cls, rows: int, entries: int) -> "Cuts":
        starts, count = np.zeros(rows + 1, np.int32), np.zeros(1, np.int32)
        return cls(starts, np.empty(entries, np.int32), np.empty(entries), np.empty(rows), count)

    def distinct(self, n_columns: int) -> tuple[csr_array, FloatArray]:
        """The matrix and the right-hand sides, with each row once."""
        count = int(self.count[0])
        end = self.starts[count]
        matrix = csr_array((self.values[:end], self.columns[:end], self.starts[: count + 1]), (count, n_columns))
        marks = matrix @ np.floor(np.sin(np.arange(1, n_columns + 1)) * 2**30) + self.lower[:count]
        firsts = np.unique(marks, return_index=True)[1]
        return (matrix, self.lower[:count]) if len(firsts) == count else (matrix[firsts], self.lower[firsts])


@kernel
def write(cuts: Cuts, vertices: IntArray, weights: FloatArray, lower: float, costs: FloatArray) -> bool:
    """Add a row, if there is room. Vertices that cannot go are left out, and no weight need exceed `lower`."""
    row = cuts.count[0]
    at = cuts.starts[row]
    if row == len(cuts.lower) or at + len(vertices) > len(cuts.columns):
        return False
    for v in vertices:
        if weights[v] > 0 and costs[v] < np.inf:
            cuts.columns[at], cuts.values[at] = v, min(weights[v], lower)
            at += 1
    cuts.starts[row + 1], cuts.lower[row] = at, lower
    cuts.count[0] += 1
    return True


class Paths(NamedTuple):
    """A tree of shortest paths, in which a vertex is as long as its x."""

    order: IntArray  # from the root outwards
    place: IntArray  # in `order`, or -1
    parent: IntArray
    distance: FloatArray  # with both ends

    @classmethod
    def room(cls, n: int) -> "Paths":
        return cls(np.zeros(n, np.int32), np.full(n, -1, np.int32), np.full(n, -1, np.int32), np.zeros(n))


@kernel
def grow(starts: IntArray, neighbours: IntArray, x: FloatArray, root: int, most: int, paths: Paths) -> int:
    """Reach at most `most` vertices, all nearer than 1, and return their number. `forget` must follow."""
    order, place, parent, distance = paths
    heap = [(x[root], np.int64(root))]
    parent[root], size = root, 0
    while heap and size < most:
        far, v = heapq.heappop(heap)
        order[size], place[v], distance[v] = v, size, far
        size += 1
        for u in neighbours[starts[v] : starts[v + 1]]:
            if parent[u] < 0 and far + x[u] < 1 - VIOLATION:  # the first to see a vertex is the nearest to it
                parent[u] = v
                heapq.heappush(heap, (far + x[u] + HOP / (2 + starts[u + 1] - starts[u]) + HOP, np.int64(u)))
    for _, v in heap:
        parent[v] = -1
    return size


@kernel
def forget(paths: Paths, size: int) -> None:
    for v in paths.order[:size]:
        paths.place[v] = paths.parent[v] = -1
