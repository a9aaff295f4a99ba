"""A minimum long-loop feedback set, or the best one found in time and a lower bound."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache

import numpy as np

from fvsviz.basics.progress import Progress, Stopped
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import IntArray
from fvsviz.run.options import Options
from fvsviz.run.task import Task
from fvsviz.solvers.bounds import part_bounds
from fvsviz.solvers.corehd import highest_core_degree
from fvsviz.solvers.cuts.search import Search
from fvsviz.solvers.decimation import fbpd
from fvsviz.solvers.feedback.inequalities import Loops
from fvsviz.solvers.feedback.parts import Part, Whole, gathered, split
from fvsviz.solvers.trace import Trace

MOST_ARCS = 200_000  # in a larger part HiGHS does not get through its first linear programs
WORK_PER_STEP = 30  # branch and cut gets so much work for each step of annealing: about twice the time
SETTLED = 0.1  # the share of a part's nodes that its bound must decide before the rules are tried again


class _Watch(Progress):
    """Passes a stop on to the steps of the search, and stops them too when the time is up."""

    def __init__(self, task: Task) -> None:
        super().__init__()
        self._outer, self._limit = task.progress, task.options.time_limit
        self.deadline = time.monotonic() + self._limit

    @property
    def stopping(self) -> bool:
        left = self.deadline - time.monotonic()
        self._outer.report("Solving exactly", 1 - left / self._limit)
        return left <= 0 or self._outer.stopping


class _Solver:
    """Annealing and branch and cut take turns on a part. Once the bound decides enough nodes, it is split again."""

    def __init__(self, part: Part, random: np.random.Generator, halted: Callable[[], bool]) -> None:
        self.part, self._random, self._halted = part, random, halted
        self._search = Search(Loops(part.tangle), part.cost, halted, bound=float(part.tangle.costs.min()))
        self._forced: list[int] = []
        self._forced_cost = 0.0
        self._inner: list[_Solver] | None = None  # they hold every set that is better than the one known then

    @property
    def bound(self) -> float:
        inner = 0.0 if self._inner is None else self._forced_cost + sum(solver.bound for solver in self._inner)
        return min(self.part.cost, max(self._search.bound, inner))

    @property
    def proven(self) -> bool:
        return self.bound >= self.part.cost * (1 - 1e-12)

    def advance(self) -> None:
        part, search, tangle = self.part, self._search, self.part.tangle
        if self._inner is not None:
            for solver in self._inner:
                if not solver.proven:
                    solver.advance()
            found = gathered(self._forced, (solver.part for solver in self._inner))
            part.offer(tangle.near(np.isin(tangle.vertices, found)))
            return
        steps = part.steps
        part.anneal(steps, self._random, self._halted)
        search.offer(part.removed)
        if len(tangle.neighbours) > MOST_ARCS:
            return
        search.advance(WORK_PER_STEP * steps)
        if search.best is not None:
            part.offer(search.best)
        gone, kept = search.settled()
        free = np.isfinite(tangle.costs)
        if not self.proven and (gone | kept)[free].mean() >= SETTLED:
            self._split(np.flatnonzero(gone).tolist(), np.flatnonzero(kept & free).tolist())

    def _split(self, gone: list[int], kept: list[int]) -> None:
        tangle = self.part.tangle
        self._forced, parts = split(tangle, tangle.vertices[self.part.removed], self._halted, gone, kept)
        self._forced_cost = tangle.cost(np.isin(tangle.vertices, self._forced))
        self._inner = [_Solver(part, self._random, self._halted) for part in parts]
        self._search.close()


def minimum_feedback_set(task: Task, factor_graph: FactorGraph) -> Trace:
    """Reduce, then solve the parts in turns, starting from what the heuristics find. A stop keeps the best so far.

    With `task.start` the rest is a minimum given those vertices, and the bound is that of the rest: it holds for
    the whole factor graph too.
    """
    load_kernels()
    return _solve(task, factor_graph)


def _solve(task: Task, factor_graph: FactorGraph) -> Trace:
    watch, costs, random = _Watch(task), task.costs, task.random("exact")

    def halted() -> bool:
        return watch.stopping

    whole = Whole(factor_graph, costs, task.start)
    guess = whole.best_of(*_heuristic_sets(task, whole.reduced.factor_graph, watch))
    counted = float(part_bounds(whole.reduced, costs).sum())
    forced, parts = split(whole.tangle, guess, halted)
    solvers = [_Solver(part, random, halted) for part in parts]
    paid, unproven = float(costs[forced].sum()), solvers
    while (unproven := [solver for solver in unproven if not solver.proven]) and not halted():
        if paid + sum(part.cost for part in parts) <= counted:
            break
        for solver in unproven:
            if not halted():
                solver.advance()
    task.progress.report("Solving exactly", 1.0)
    found = whole.best_of(gathered(forced, parts), guess)
    bound = min(float(costs[found].sum()), max(counted, paid + sum(solver.bound for solver in solvers)))
    order = whole.order(found)
    bound += float(costs[whole.reduced.forced].sum())
    return Trace(factor_graph, order, np.full(len(order), np.nan), bound=bound)


def _heuristic_sets(task: Task, core: FactorGraph, watch: _Watch) -> list[IntArray]:
    """FCoreHD always gives an answer; FBPD gives a better one if there is time."""
    quiet = Task(task.network, replace(task.options, algorithm="fbpd", start=()))
    guesses = [highest_core_degree(quiet, core).order]
    with suppress(Stopped):
        guesses.append(fbpd(replace(quiet, progress=watch), core).order)
    return guesses


@cache
def load_kernels() -> None:
    """Run them all once, so that compiling is not taken from the time limit."""
    ones, others = np.triu_indices(6, 1)
    clique = Network.from_edges("abcdef", ones, others)
    _solve(Task(clique, Options(time_limit=1e9)), FactorGraph.of_edges(clique))
