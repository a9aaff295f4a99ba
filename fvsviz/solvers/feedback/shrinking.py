"""Refinement of a feedback set: reduce, anneal each part in ever longer rounds, and leave no vertex to spare."""

import math
from functools import cache

import numpy as np

from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.network import Network
from fvsviz.refinement import Best
from fvsviz.refinement.budget import Budget
from fvsviz.run.options import Options
from fvsviz.run.task import Task
from fvsviz.solvers.bounds import part_bounds
from fvsviz.solvers.feedback.parts import Whole, gathered, split
from fvsviz.solvers.trace import Trace

STEPS_PER_MOVE = 20  # so that a move takes about as long as one of the other searches
LAST_SHARE = 0.9  # of the budget left, the most that a round plans to take: it must end cold


def shrink(task: Task, trace: Trace) -> Trace:
    """A minimal feedback set that costs no more than the trace's, and keeps `task.start`. A stop keeps the best."""
    options, costs, random = task.options, task.costs, task.random("shrink")
    budget = Budget(options.refine_moves or math.inf, options.refine or math.inf, lambda: task.progress.stopping)
    first = float(costs[trace.order].sum())
    best = Best(trace.order, first, ((0.0, first),))

    def halted() -> bool:
        task.progress.report("Refining", budget.spent, best)
        return budget.spent >= 1 or budget.halted()

    whole = Whole(trace.factor_graph, costs, task.start)
    guess = whole.best_of(trace.order)
    forced, parts = split(whole.tangle, guess, halted)
    paid = float(costs[whole.order(guess[:0])].sum())
    bound = max(trace.bound or 0.0, paid + float(part_bounds(whole.reduced, costs).sum()))
    began = budget.spent
    while True:
        order = whole.order(guess := whole.best_of(gathered(forced, parts), guess))
        if (cost := float(costs[order].sum())) < best.cost:
            best = Best(order, cost, (*best.history, (budget.elapsed, cost)))
        if halted() or not parts or cost <= bound:
            return Trace(trace.factor_graph, order, np.full(len(order), np.nan), bound=trace.bound)
        pace = max((budget.spent - began) / max(1, budget.made), 1 / budget.moves) if budget.made else 1 / budget.moves
        planned = pace * sum(part.steps for part in parts) / STEPS_PER_MOVE
        share = min(1.0, LAST_SHARE * (1 - budget.spent) / max(planned, 1e-12))
        for part in parts:
            if not halted():
                steps = max(len(part.tangle), int(share * part.steps))
                part.anneal(steps, random, halted)
                budget.made += math.ceil(steps / STEPS_PER_MOVE)


@cache
def load_kernels() -> None:
    """Run them all once, so that compiling is not taken from a budget."""
    clique = Network.from_edges("abcdef", *np.triu_indices(6, 1))
    everyone = np.arange(6, dtype=np.int32)
    shrink(Task(clique, Options(refine_moves=10)), Trace(FactorGraph.of_edges(clique), everyone, np.zeros(6)))
