"""Branch and cut, a step at a time. It has a best set and a bound whenever it is left."""

import heapq
import math
from collections.abc import Callable, Generator
from itertools import count
from typing import Protocol

import numpy as np

from fvsviz.kernels.arrays import BoolArray, FloatArray
from fvsviz.solvers.cuts.relaxation import Relaxation, Solution
from fvsviz.solvers.cuts.rows import Cuts

TOLERANCE = 1e-7  # with fractional costs, a bound within this share of the best cost proves it
ROOT_PATIENCE, NODE_PATIENCE = 12, 1  # rounds of rows over which the bound must gain
ROOT_GAIN, NODE_GAIN = 0.01, 0.15  # that gain, as a share of the gap left
TRIALS, TRIAL_PIVOTS = 4, 40  # little known vertices that are tried both ways at a node, and how far
RELIABLE = 2  # trials after which a vertex is known
ROUND_WORK = 300_000  # of finding rows, in the unit of `Relaxation.work`

Fixed = tuple[int, ...]  # v for a vertex that goes, ~v for one that stays


class Problem(Protocol):
    @property
    def costs(self) -> FloatArray:
        """Inf for a vertex that the search need not remove."""

    def violated(self, x: FloatArray, random: np.random.Generator) -> Cuts:
        """Rows that every answer meets and x does not."""

    def rounded(self, x: FloatArray) -> BoolArray:
        """An answer near x: no more than x, if that is one."""


class Search:
    """`cost` is that of the best answer known. `best` is that answer, if it was found here or offered."""

    def __init__(self, problem: Problem, cost: float, halted: Callable[[], bool], bound: float = 0.0) -> None:
        self.problem, self.cost, self._halted = problem, cost, halted
        self.best: BoolArray | None = None
        self.work = 0
        self.branching = False
        free = np.isfinite(problem.costs)
        paid = problem.costs[free]
        self._grain = _grain(np.append(paid, cost))
        self._unit = max(cost / max(1, len(paid)), float(np.median(np.minimum(paid, cost))) if len(paid) else 0.0)
        self._low, self._high = np.zeros(len(free)), free.astype(np.float64)
        self._open: list[tuple[float, int, Fixed]] = []
        self._current = bound  # the bound of the node in hand
        self._root: Solution | None = None
        self._gains, self._tries = np.zeros((2, len(free))), np.zeros((2, len(free)))
        self._random = np.random.default_rng(0)
        self._steps = self._search()

    @property
    def bound(self) -> float:
        """No answer costs less."""
        least = min(self._current, self._open[0][0] if self._open else math.inf)
        if least > self._cutoff:
            return self.cost
        return max(0.0, math.ceil(least / self._grain * (1 - 1e-9) - 1e-6) * self._grain if self._grain else least)

    @property
    def proven(self) -> bool:
        return self.bound >= self.cost

    def offer(self, answer: BoolArray) -> None:
        if (cost := float(self.problem.costs[answer].sum())) < self.cost:
            self.best, self.cost = answer, cost

    def advance(self, work: float) -> None:
        """Go on for about so much work."""
        until = self.work + work
        while self.work < until and not self.proven and not self._halted():
            next(self._steps, None)
        if self.proven:
            self.close()

    def close(self) -> None:
        """Free the linear program. The bound stays."""
        self._steps.close()

    def settled(self) -> tuple[BoolArray, BoolArray]:
        """The vertices that go, and those that stay, in every better answer that the problem allows."""
        if self._root:
            bound, _, reduced = self._root
            decided = (bound + np.abs(reduced) > self._cutoff) & (self._low < self._high)
            self._low[decided & (reduced < 0)], self._high[decided & (reduced > 0)] = 1, 0
        return self._low > 0, self._high < 1

    @property
    def _cutoff(self) -> float:
        """Above this, a bound rules out any better answer."""
        return min(self.cost - self._grain * (1 - 1e-5) + 1e-9 * self.cost, self.cost * (1 - TOLERANCE))

    def _search(self) -> Generator[None, None, None]:
        """Dive from the open node with the least bound."""
        costs = np.where(self._high > 0, np.minimum(self.problem.costs, self.cost), 0.0)
        program, numbers = Relaxation(costs / self._unit), count()
        fixed: Fixed = ()
        while True:
            low, high = self._limits(fixed)
            solution = (yield from self._tighten(program, low, high)) if (low <= high).all() else None
            if solution and not self.branching:
                self._root, self.branching = solution, True
            if solution and self._current <= self._cutoff and (low < high).any():
                decided = (solution.bound + np.abs(solution.reduced_costs) > self._cutoff) & (low < high)
                fixed += tuple(v if solution.reduced_costs[v] < 0 else ~v for v in np.flatnonzero(decided).tolist())
                v, (stays, goes) = self._choose(program, solution, low, high)
                heapq.heappush(self._open, (max(self._current, stays), -next(numbers), (*fixed, ~v)))
                self._current, fixed = max(self._current, goes), (*fixed, v)
                yield
                if self._current <= self._cutoff:
                    continue
            if not self._open or self._open[0][0] > self._cutoff:
                self._current = math.inf
                return
            self._current, _, fixed = heapq.heappop(self._open)

    def _limits(self, fixed: Fixed) -> tuple[FloatArray, FloatArray]:
        self.settled()
        low, high, chosen = self._low.copy(), self._high.copy(), np.array(fixed, np.int64)
        low[chosen[chosen >= 0]], high[~chosen[chosen < 0]] = 1, 0
        return low, high

    def _solve(self, program: Relaxation, pivots: int | None = None) -> Solution:
        before = program.work
        bound, x, reduced = program.solve(self._halted, pivots)
        self.work += program.work - before
        return Solution(bound * self._unit, x, reduced * self._unit)

    def _tighten(self, program: Relaxation, low: FloatArray, high: FloatArray) -> Generator[None, None, Solution]:
        """Add rows to a node while they pay."""
        patience, gain = (NODE_PATIENCE, NODE_GAIN) if self.branching else (ROOT_PATIENCE, ROOT_GAIN)
        program.limit(low, high)
        bounds = []
        while True:
            solution = self._solve(program)
            bounds.append(solution.bound)
            self._current = max(self._current, solution.bound)
            if self._current <= self._cutoff:
                self.offer(self.problem.rounded(solution.x))
            yield
            if self._current > self._cutoff:
                return solution
            stalled = len(bounds) > patience and bounds[-1] - bounds[-1 - patience] < gain * (self._cutoff - bounds[-1])
            if stalled and _fractional(solution.x).any():
                return solution
            matrix, lower = self.problem.violated(solution.x, self._random).distinct(len(low))
            self.work += ROUND_WORK + 2000 * len(low)
            if not len(lower):
                return solution
            program.add(matrix, lower)

    def _choose(
        self, program: Relaxation, solution: Solution, low: FloatArray, high: FloatArray
    ) -> tuple[int, tuple[float, float]]:
        """The vertex to branch on, by what it has gained before, and bounds for its staying and for its going."""
        x = solution.x
        candidates = np.flatnonzero(_fractional(x))
        if not len(candidates):
            return int(np.argmax(low < high)), (0.0, 0.0)
        moves = np.stack([x, 1 - x])
        usual = (self._gains.sum(1, keepdims=True) + 1e-9 * self._unit) / (self._tries.sum(1, keepdims=True) + 1e-9)
        gains = (moves * np.where(self._tries > 0, self._gains / np.maximum(self._tries, 1), usual))[:, candidates]
        ranked = np.argsort(-gains.prod(0), kind="stable")
        fresh = ranked[self._tries[0, candidates[ranked]] < RELIABLE][:TRIALS]
        bounds = {}
        for at in dict.fromkeys([int(ranked[0]), *fresh.tolist()]):
            v = candidates[at]
            bounds[at] = self._try(program, low, high, v, 0), self._try(program, low, high, v, 1)
            gains[:, at] = np.clip(bounds[at], solution.bound, self.cost) - solution.bound
            self._gains[:, v] += gains[:, at] / moves[:, v]
            self._tries[:, v] += 1
            if max(bounds[at]) > self._cutoff or self._halted():
                return int(v), bounds[at]
        at = max(bounds, key=lambda at: (gains[:, at] + 1e-3 * self._unit).prod())
        return int(candidates[at]), bounds[at]

    def _try(self, program: Relaxation, low: FloatArray, high: FloatArray, v: int, value: int) -> float:
        low, high = low.copy(), high.copy()
        low[v] = high[v] = value
        program.limit(low, high)
        return self._solve(program, TRIAL_PIVOTS).bound


def _fractional(x: FloatArray) -> BoolArray:
    return np.abs(x - 0.5) < 0.5 - 1e-6


def _grain(costs: FloatArray) -> float:
    """What all totals are multiples of, if the costs are whole. Otherwise 0."""
    whole = (costs % 1 == 0).all() and costs.max() < 2**53
    return float(np.gcd.reduce(costs.astype(np.int64))) if whole else 0.0
