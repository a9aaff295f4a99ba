"""Collective influence (Morone and Makse, "Influence maximization in complex networks", 2015), at radius 2."""

import numpy as np

from fvsviz.graph.components import absent_mask
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray
from fvsviz.kernels.heap import drop_top, replace_top, sorted_heap
from fvsviz.kernels.kernel import kernel
from fvsviz.run.task import Task
from fvsviz.solvers.trace import Trace, until_capped

LINKS_PER_REPORT = 50_000_000


def highest_influence(task: Task, factor_graph: FactorGraph) -> Trace:
    """Remove the vertex of highest influence for its cost. Stars and cliques have none, so there degree decides."""
    network, n = task.network, task.network.n_vertices
    absent = absent_mask(n, task.start)
    degrees = np.bincount(network.neighbours[np.repeat(~absent, network.degrees)], minlength=n).astype(np.int32)
    worth = (1 + 1e-12 * task.random("ties").random(n)) / task.relative_costs
    items = np.flatnonzero(~absent & np.isfinite(task.costs)).astype(np.int32)
    keys, items = sorted_heap(np.full(len(items), -np.inf), items)  # each is worked out as it reaches the top
    order, scores, size = np.empty_like(items), np.empty(len(items)), len(items)
    while size:
        task.progress.update("Removing", 1 - size / len(items))
        size = _remove(network.starts, network.neighbours, absent, degrees, worth, keys, items, size, order, scores)
    return until_capped(task, factor_graph, order, scores)


@kernel
def _remove(
    starts: IntArray,
    neighbours: IntArray,
    absent: BoolArray,
    degrees: IntArray,
    worth: FloatArray,
    keys: FloatArray,
    items: IntArray,
    size: int,
    order: IntArray,
    scores: FloatArray,
) -> int:
    """At radius 2 no removal raises an influence, so a key needs checking only at the top of the heap."""
    seen, effort = np.zeros(len(absent), np.int64), 1
    while size and effort < LINKS_PER_REPORT:
        v, visit, frontier = items[0], effort, 0
        seen[v] = visit
        for link in range(starts[v], starts[v + 1]):
            seen[neighbours[link]] = visit
        for link in range(starts[v], starts[v + 1]):
            u = neighbours[link]
            if not absent[u] and degrees[v] > 1:
                effort += starts[u + 1] - starts[u]
                for further in range(starts[u], starts[u + 1]):
                    w = neighbours[further]
                    if seen[w] != visit and not absent[w]:
                        seen[w] = visit
                        frontier += degrees[w] - 1
        effort += 1
        influence = max(degrees[v] - 1, 0) * frontier
        key = -(influence + degrees[v] / len(absent)) * worth[v]
        if key > keys[0]:
            replace_top(keys, items, size, key, v)
            continue
        order[len(items) - size], scores[len(items) - size], absent[v] = v, influence, True
        size = drop_top(keys, items, size)
        for link in range(starts[v], starts[v + 1]):
            degrees[neighbours[link]] -= 1
    return size
