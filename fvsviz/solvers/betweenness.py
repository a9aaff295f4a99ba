"""Removal by recomputed betweenness (Holme, Kim, Yoon and Han, 2002), counted by Brandes's algorithm (2001)."""

import numpy as np

from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.kernels.kernel import kernel
from fvsviz.run.strategies.algorithms import samples_paths
from fvsviz.run.task import Task
from fvsviz.solvers.cutting import Cut, Piece, cut_until_capped
from fvsviz.solvers.trace import Trace

# Where paths are sampled: the links that a count may read, its fewest sources, and the share removed after it.
LINKS_PER_COUNT, FEWEST_SOURCES, BATCH = 4_000_000, 12, 0.002


def highest_betweenness(task: Task, factor_graph: FactorGraph) -> Trace:
    """Remove the vertex on the most shortest paths for its cost, and count again. Ties go to the higher degree."""
    random, sampled = task.random("betweenness"), samples_paths(task.network)

    def choose(piece: Piece) -> Cut:
        n, starts, neighbours = len(piece.costs), piece.adjacency.indptr, piece.adjacency.indices
        n_sources = min(n, max(FEWEST_SOURCES, LINKS_PER_COUNT // len(neighbours))) if sampled else n
        sources = random.permutation(n)[:n_sources].astype(np.int32)
        paths = _paths_through(starts.astype(np.int32), neighbours.astype(np.int32), sources) * n / n_sources / 2
        merits = (paths * (1 + 1e-9 * random.random(n)) + 1e-6 * np.diff(starts)) / piece.costs
        best = np.argsort(-merits, kind="stable")[: 1 if n_sources == n else max(1, int(BATCH * n))]
        best = best[np.isfinite(piece.costs[best])]
        return Cut(float(merits[best[0]]), best.astype(np.int32), paths[best])

    return cut_until_capped(task, factor_graph, choose)


@kernel
def _paths_through(starts: IntArray, neighbours: IntArray, sources: IntArray) -> FloatArray:
    """For each vertex of a connected graph, the sum over sources and targets of the share of paths that pass it."""
    n = len(starts) - 1
    through, ways, owed = np.zeros(n), np.empty(n), np.empty(n)
    depth, queue = np.empty(n, np.int32), np.empty(n, np.int32)
    for source in sources:
        for v in range(n):
            depth[v] = -1
        depth[source], ways[source], queue[0] = 0, 1.0, source
        tail = 1
        for head in range(n):
            v = queue[head]
            for link in range(starts[v], starts[v + 1]):
                u = neighbours[link]
                if depth[u] < 0:
                    depth[u], ways[u], queue[tail] = depth[v] + 1, 0.0, u
                    tail += 1
                if depth[u] > depth[v]:
                    ways[u] = min(ways[u] + ways[v], 1e300)  # on a large lattice the count would overflow
        for place in range(n - 1, 0, -1):
            v, beyond = queue[place], 0.0
            for link in range(starts[v], starts[v + 1]):
                if depth[neighbours[link]] > depth[v]:
                    beyond += owed[neighbours[link]]
            dependency = min(ways[v] * beyond, n)
            through[v] += dependency
            owed[v] = (1 + dependency) / ways[v]
    return through
