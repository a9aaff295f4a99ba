"""The order with the least area under its curve."""

from functools import cache, partial

import numpy as np

from fvsviz import refinement
from fvsviz.graph.components import largest_component_curve
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import IntArray
from fvsviz.orders.attempts import anneal, splice
from fvsviz.orders.communities import community_cuts
from fvsviz.orders.effort import effort_on, lasts
from fvsviz.orders.pieces import Folded, induced, true_area
from fvsviz.orders.polish import polish
from fvsviz.orders.search import search
from fvsviz.refinement import Best
from fvsviz.refinement.budget import Budget
from fvsviz.run.options import Options
from fvsviz.run.task import Task

STAGE = "Refining"
SMALL_EDGES, POLISH_SHARE = 3_000, 0.1  # up to this size, so much of the budget goes to R itself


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
    with effort_on(task, STAGE, order, area) as effort:

        def offer(found: IntArray) -> None:
            removed = folded.outward(found, task.cap)
            effort.keep(removed, true_area(task, removed))

        until = 1 - POLISH_SHARE if task.network.n_edges <= SMALL_EDGES else 1.0
        search(effort, folded.graph, task.cap, folded.inward(order), until, offer)
        if until < 1 and lasts(effort.budget):
            for removed in effort.round([partial(polish, task, effort.best.removed)] * effort.lanes, 1.0):
                effort.keep(removed, true_area(task, removed))
    return effort.best.removed


@cache
def load_kernels() -> None:
    """Run them all once, so that compiling is not taken from a budget."""
    refinement.load_kernels()
    task, middle = Task(Network.from_edges("abc", [0, 1, 2], [1, 2, 0]), Options(cap=1)), np.arange(2, dtype=np.int32)
    folded, random = Folded.of(task, middle), np.random.default_rng(0)
    order, endless = folded.inward(middle), Budget(np.inf, np.inf, lambda: False)
    community_cuts(induced(folded.graph, order), 1, endless, random)
    splice(folded.graph, 1, order, [order], endless, random)
    anneal(folded.graph, 1, order, 0.1, Budget(10, np.inf, lambda: False), random)
    polish(task, middle, Budget(10, np.inf, lambda: False), random)
