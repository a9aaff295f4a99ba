"""What the searches of this package share: a budget spent in rounds of jobs side by side, and the best so far."""

import math
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar

import numpy as np

from fvsviz.basics.processors import usable_cores
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import IntArray
from fvsviz.refinement import Best
from fvsviz.refinement.budget import Budget
from fvsviz.run.task import Task

Answer = TypeVar("Answer")
Job = Callable[[Budget, np.random.Generator], Answer]

REPEATABLE_LANES = 2  # jobs side by side on a budget in moves, where the number of cores must not matter
SECONDS_PER_REPORT = 0.1
DEFAULT_MOVES, FEWEST_DEFAULT_MOVES = 18_000_000, 200_000
DEFAULT_MOVES_PER_VERTEX = 10_000
SPARSE_DEGREE = 8  # a move reads a vertex's neighbours, so above this mean degree it takes longer


def default_moves(network: Network) -> int:
    """A budget in moves that takes a few seconds on two cores, and less on a small network."""
    n = max(1, network.n_vertices)
    slowness = max(1.0, 2 * network.n_edges / n / SPARSE_DEGREE) ** 0.5 * max(1.0, n / 20_000) ** 0.25
    return max(FEWEST_DEFAULT_MOVES, min(DEFAULT_MOVES_PER_VERTEX * n, round(DEFAULT_MOVES / slowness)))


def part(budget: Budget, share: float, most_moves: float = math.inf) -> Budget:
    """A share of what is left. Whoever spends it adds its `made` to the whole."""
    moves, seconds = max(1.0, budget.moves - budget.made), max(1e-9, budget.seconds - budget.elapsed)
    return Budget(max(1.0, min(share * moves, most_moves)), share * seconds, budget.halted)


def lasts(budget: Budget, until: float = 1.0) -> bool:
    return budget.spent < until and not budget.halted()


class Effort:
    """Jobs share nothing, and their answers come in a fixed order, so the threads' timing does not show."""

    def __init__(self, task: Task, stage: str, best: Best, pool: ThreadPoolExecutor, lanes: int) -> None:
        options, self.progress = task.options, task.progress
        self.stage, self.best, self.pool, self.lanes = stage, best, pool, lanes
        self.random, self.abandoned = task.random(stage), False
        self.budget = Budget(
            options.refine_moves or math.inf,
            options.refine or math.inf,
            lambda: self.abandoned or self.progress.stopping,
        )

    def keep(self, removed: IntArray, cost: float) -> bool:
        """Publish an answer if it is the best so far, and say whether it is."""
        better = cost < self.best.cost
        if better:
            self.best = Best(removed, cost, (*self.best.history, (self.budget.elapsed, cost)))
        self.progress.report(self.stage, self.budget.spent, self.best)
        return better

    def round(self, jobs: Sequence[Job[Answer]], until: float, most_moves: float = math.inf) -> list[Answer]:
        """Run one job a lane, until that share of the whole budget is spent or each has made `most_moves`."""
        whole, before = self.budget, self.budget.made
        moves = max(1.0, min(most_moves, (until * whole.moves - before) / len(jobs)))
        seconds = max(1e-9, until * whole.seconds - whole.elapsed)
        budgets = [Budget(moves, seconds, whole.halted) for _ in jobs]
        streams = self.random.spawn(len(jobs))
        running = [self.pool.submit(*call) for call in zip(jobs, budgets, streams, strict=True)]
        while wait(running, SECONDS_PER_REPORT).not_done:
            whole.made = before + sum(budget.made for budget in budgets)
            self.progress.report(self.stage, whole.spent, self.best)
        whole.made = before + sum(max(1, budget.made) for budget in budgets)
        return [job.result() for job in running]


@contextmanager
def effort_on(task: Task, stage: str, removed: IntArray, cost: float) -> Iterator[Effort]:
    """Starts the clock, with this answer as the best so far."""
    lanes = REPEATABLE_LANES if task.options.refine_moves else usable_cores()
    with ThreadPoolExecutor(min(lanes, usable_cores())) as pool:
        effort = Effort(task, stage, Best(removed, cost, ((0.0, cost),)), pool, lanes)
        effort.keep(removed, cost)
        try:
            yield effort
        finally:
            effort.abandoned = True  # on an interrupt, the jobs end before the pool waits for them
