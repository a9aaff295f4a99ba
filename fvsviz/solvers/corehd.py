"""CoreHD and FCoreHD. On the cover `edges` a vertex's factors are its neighbours, so one routine does both."""

import numpy as np

from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.two_core import STAYS, Core, remove
from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.kernels.heap import drop_top, replace_top, sorted_heap
from fvsviz.kernels.kernel import early_kernel
from fvsviz.run.task import Task
from fvsviz.solvers.trace import Trace, start_record

STEPS_PER_REPORT = 20_000


def highest_core_degree(task: Task, factor_graph: FactorGraph) -> Trace:
    """Remove a vertex with the most factors in the 2-core for its cost, prune, and repeat. Ties fall at random."""
    core = factor_graph.core_after(task.start)
    order, scores, steps = start_record(task)
    items = np.flatnonzero((core.vertex_exit == STAYS) & np.isfinite(task.relative_costs)).astype(np.int32)
    worth, keys, items = degree_heap(task, core.vertex_degree, items)
    size, first_size = len(items), int(core.size[0])
    while size:
        so_far = Trace(factor_graph, order[:steps], scores[:steps])
        task.progress.update("Decimating", 1 - core.size[0] / first_size, so_far)
        size, steps = _remove_highest(core, worth, keys, items, size, order, scores, steps)
    return Trace(factor_graph, order[:steps].copy(), scores[:steps].copy())


def degree_heap(task: Task, degrees: IntArray, items: IntArray) -> tuple[FloatArray, FloatArray, IntArray]:
    """What a degree is worth at each vertex, given its cost and a random tie-break; and `items`, highest on top."""
    worth = (1 + 1e-9 * task.random("ties").random(len(degrees))) / task.relative_costs
    return worth, *sorted_heap(-degrees[items] * worth[items], items)


@early_kernel
def _remove_highest(
    core: Core,
    worth: FloatArray,
    keys: FloatArray,
    items: IntArray,
    size: int,
    order: IntArray,
    scores: FloatArray,
    steps: int,
) -> tuple[int, int]:
    degree, vertex_exit, last_step = core.vertex_degree, core.vertex_exit, steps + STEPS_PER_REPORT
    while size and steps < last_step:
        v = items[0]
        key = -degree[v] * worth[v]
        if vertex_exit[v] != STAYS:
            size = drop_top(keys, items, size)
        elif key > keys[0]:
            replace_top(keys, items, size, key, v)
        else:
            order[steps], scores[steps] = v, degree[v]
            steps += 1
            remove(core, v, steps)
            if core.size[0] == 0:
                size = 0
    return size, steps
