"""Improve a dismantling by annealing from several starts, and combining the best blocks of each."""

import math
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import NamedTuple

import numpy as np

from fvsviz.basics.processors import usable_cores
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import BoolArray, IntArray
from fvsviz.refinement.attempt import attempt
from fvsviz.refinement.budget import Budget
from fvsviz.refinement.partition import LARGE_CAP
from fvsviz.refinement.problem import Problem
from fvsviz.refinement.search import AMPLE_MOVES, search
from fvsviz.refinement.shore import cut_off
from fvsviz.run.options import Options
from fvsviz.run.task import Task

LANES = (2, 16)  # attempts side by side on a budget in moves, where the number of cores must not matter


class Best(NamedTuple):
    """The best answer so far, as `progress.partial` holds it while refining."""

    removed: IntArray
    cost: float
    history: tuple[tuple[float, float], ...]  # (seconds, cost) at the start and at each gain


def refine(task: Task, removed: IntArray) -> IntArray:
    """An answer that costs no more than `removed`, within the options' budget. A stop returns the best so far."""
    options, progress = task.options, task.progress
    cost = float(task.costs[removed].sum())
    best = Best(removed, cost, ((0.0, cost),))
    progress.report("Refining", 0.0, best)
    if cost == 0 or not options.refined:
        return removed
    load_kernels()
    abandoned = False
    budget = Budget(
        options.refine_moves or math.inf, options.refine or math.inf, lambda: abandoned or progress.stopping
    )
    problem = Problem.of(task, removed)

    def report(absent: BoolArray) -> None:
        nonlocal best
        if (cost := problem.cost(absent)) < best.cost:
            best = Best(problem.vertices[absent], cost, (*best.history, (budget.elapsed, cost)))
        progress.report("Refining", budget.spent, best)

    absent, lanes = problem.first, usable_cores()
    if options.refine_moves:
        lanes = int(np.clip(options.refine_moves // (3 * AMPLE_MOVES * max(1, len(absent))), *LANES))
    with ThreadPoolExecutor(min(lanes, usable_cores()) + 1) as pool:
        try:
            if problem.cost(absent) > 0:
                absent = search(problem, budget, lanes, pool, task.random("refine"), report)
        finally:
            abandoned = True  # on an interrupt, the attempts end before the pool waits for them
    report(absent)
    return problem.vertices[absent] if best.cost < cost else removed


@cache
def load_kernels() -> None:
    """Run them all once, so that compiling is not taken from a budget."""
    pair = Network.from_edges("ab", [0], [1])
    problem = Problem.of(Task(pair, Options(cap=LARGE_CAP)), np.zeros(1, np.int32))
    for way, start in (attempt, None), (cut_off, problem.first):
        way(problem, start, 0.3, Budget(100, math.inf, lambda: False), np.random.default_rng(0))
