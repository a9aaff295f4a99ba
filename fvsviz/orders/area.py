"""The order with the least area under its curve."""

from functools import cache, partial

import numpy as np

from fvsviz import refinement
from fvsviz.graph.components import largest_component_curve
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import IntArray
from fvsviz.orders.attempts import anneal, down_a_ladder
from fvsviz.orders.effort import effort_on, lasts, part
from fvsviz.orders.pieces import Folded, true_area
from fvsviz.orders.polish import polish
from fvsviz.orders.tree import area_of, grow
from fvsviz.refinement import Best
from fvsviz.refinement.budget import Budget
from fvsviz.refinement.problem import Graph
from fvsviz.run.options import Options
from fvsviz.run.task import Task

STAGE = "Refining"
SMALL_EDGES = 3_000


def least_area(task: Task, order: IntArray) -> IntArray:
    """The order with the least R that the options' budget finds, ending at the cap. A stop returns the best so far.

    Its R is no larger than that of `order`. An order that stops short of the cap is first completed.
    """
    task.progress.report(STAGE, 0.0)
    folded = Folded.of(task, order)
    if largest_component_curve(task.network, order)[-1] > task.cap:
        order = folded.outward(folded.inward(order), task.cap)
    area = true_area(task, order)
    task.progress.report(STAGE, 0.0, Best(order, area, ((0.0, area),)))
    if not len(order) or not task.options.refined:
        return order
    load_kernels()
    graph, cap, best = folded.graph, task.cap, folded.inward(order)
    with effort_on(task, STAGE, order, area) as effort:
        small = task.network.n_edges <= SMALL_EDGES
        for job, until in ((anneal, 0.03), (_afresh, 0.3), (_afresh, 0.6), (anneal, 0.85 if small else 1.0)):
            if len(best) and lasts(effort.budget, until):
                found = effort.round(
                    [partial(job, graph, cap, best)] * effort.lanes, until, 300 * len(best) if until < 0.1 else np.inf
                )
                best = min([best, *found], key=lambda order: area_of(graph, grow(graph, cap, order)))
                removed = folded.outward(best, cap)
                effort.keep(removed, true_area(task, removed))
        if small and lasts(effort.budget):
            for removed in effort.round([partial(polish, task, effort.best.removed)] * effort.lanes, 1.0):
                effort.keep(removed, true_area(task, removed))
    return effort.best.removed


def _afresh(graph: Graph, cap: int, order: IntArray, budget: Budget, random: np.random.Generator) -> IntArray:
    caps, rung = [], grow(graph, cap, order).size.max() * random.uniform(0.2, 0.7)
    while rung > 1.3 * cap:
        caps.append(int(rung))
        rung *= 0.5
    climbing = part(budget, 0.6)
    order = down_a_ladder(graph, order, [*caps, cap], climbing, random)
    budget.made += climbing.made
    return anneal(graph, cap, order, budget, random)


@cache
def load_kernels() -> None:
    """Run them all once, so that compiling is not taken from a budget."""
    refinement.load_kernels()
    task, middle = Task(Network.from_edges("abc", [0, 1, 2], [1, 2, 0]), Options(cap=1)), np.arange(2, dtype=np.int32)
    folded, random = Folded.of(task, middle), np.random.default_rng(0)
    _afresh(folded.graph, 1, folded.inward(middle), Budget(1000, np.inf, lambda: False), random)
    anneal(folded.graph, 1, folded.inward(middle), Budget(10, np.inf, lambda: False), random)
    polish(task, middle, Budget(10, np.inf, lambda: False), random)
