"""Baselines that know nothing of loops: they remove vertices until the cap is met."""

import numpy as np

from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.kernels.heap import drop_top, replace_top
from fvsviz.kernels.kernel import kernel
from fvsviz.run.task import Task
from fvsviz.solvers.corehd import degree_heap
from fvsviz.solvers.trace import Trace, until_capped


def random_removal(task: Task, factor_graph: FactorGraph) -> Trace:
    return until_capped(task, factor_graph, task.random("order").permutation(_removable(task)))


def adaptive_degree(task: Task, factor_graph: FactorGraph) -> Trace:
    """Always a vertex with the most neighbours left, for its cost. Ties fall at random."""
    network, items = task.network, _removable(task)
    order, scores = np.empty_like(items), np.empty(len(items))
    degrees = network.degrees
    for v in task.start:
        degrees[network.neighbours[network.starts[v] : network.starts[v + 1]]] -= 1
    worth, keys, items = degree_heap(task, degrees, items)
    _by_degree(network.starts, network.neighbours, degrees, worth, keys, items, order, scores)
    return until_capped(task, factor_graph, order, scores)


def _removable(task: Task) -> IntArray:
    return np.setdiff1d(np.flatnonzero(np.isfinite(task.costs)), task.start).astype(np.int32)


@kernel
def _by_degree(
    starts: IntArray,
    neighbours: IntArray,
    degrees: IntArray,
    worth: FloatArray,
    keys: FloatArray,
    items: IntArray,
    order: IntArray,
    scores: FloatArray,
) -> None:
    size = len(items)
    while size:
        v = items[0]
        key = -degrees[v] * worth[v]
        if key > keys[0]:
            replace_top(keys, items, size, key, v)
            continue
        order[len(items) - size], scores[len(items) - size] = v, degrees[v]
        size = drop_top(keys, items, size)
        for link in range(starts[v], starts[v + 1]):
            degrees[neighbours[link]] -= 1
