"""A minimum long-loop feedback set by integer programming, or the best one found in time and a lower bound."""

import time
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from fvsviz.basics.progress import Progress, Stopped
from fvsviz.graph.components import absent_mask, find
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import Loop, shortest_loops
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray
from fvsviz.kernels.kernel import kernel
from fvsviz.run.task import Task
from fvsviz.solvers.bounds import part_bounds, rounded_up
from fvsviz.solvers.corehd import highest_core_degree
from fvsviz.solvers.decimation import fbpd
from fvsviz.solvers.highs import Solver
from fvsviz.solvers.program import Program
from fvsviz.solvers.reduction import reduce, restricted
from fvsviz.solvers.trace import Trace

MOST_LINKS = 100_000  # in a larger component HiGHS does not get through its first linear program
MOST_LOOPS = 5_000  # in the first program
LOOPS_PER_ROUND, LOOPS_PER_VERTEX = 100, 5
TOLERANCE = 1e-6  # of HiGHS


@dataclass
class _Part:
    """A component of the 2-core, with the best feedback set known for it and its bound."""

    vertices: IntArray
    removed: IntArray
    bound: float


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

    def check(self) -> None:
        if self.stopping:
            raise Stopped


def minimum_feedback_set(task: Task, factor_graph: FactorGraph) -> Trace:
    """Solve each component of the 2-core, the smallest first, starting from what the heuristics find.

    With `task.start` the rest is a minimum given those vertices, and the bound is that of the rest: it holds for
    the whole factor graph too.
    """
    watch, costs = _Watch(task), task.costs
    reduced = reduce(factor_graph, costs, task.start)
    core, bounds = reduced.factor_graph, part_bounds(reduced, costs)
    guess = absent_mask(len(costs), _heuristic_set(task, core, watch))
    by_part = np.argsort(reduced.parts, kind="stable").astype(np.int32)
    groups = np.split(by_part, np.searchsorted(reduced.parts[by_part], np.arange(len(bounds))))[1:]
    parts = [_Part(group, group[guess[group]], bound) for group, bound in zip(groups, bounds.tolist(), strict=True)]
    with suppress(Stopped):
        for part in sorted(parts, key=lambda part: len(part.vertices)):
            _solve_part(core, costs, part, watch)
    task.progress.update("Solving exactly", 1.0)
    found = np.concatenate([reduced.forced, *(part.removed for part in parts)])
    found = found[np.argsort(-factor_graph.vertex_factors.sizes[found], kind="stable")]
    order = np.concatenate([task.start, found])
    bound = float(costs[reduced.forced].sum() + sum(part.bound for part in parts))
    return Trace(factor_graph, order, np.full(len(order), np.nan), bound=bound)


def _heuristic_set(task: Task, core: FactorGraph, watch: _Watch) -> IntArray:
    """FCoreHD always gives an answer; FBPD gives a better one if there is time."""
    quiet = Task(task.network, replace(task.options, algorithm="fbpd", start=()))
    guesses = [highest_core_degree(quiet, core).order]
    with suppress(Stopped):
        guesses.append(fbpd(replace(quiet, progress=watch), core).order)
    sets = [_minimal_set(core, task.costs, absent_mask(len(task.costs), guess)) for guess in guesses]
    return min(sets, key=lambda removed: task.costs[removed].sum())


def _solve_part(core: FactorGraph, costs: FloatArray, part: _Part, watch: _Watch) -> None:
    """Add the loops that each solution leaves, until the bound meets the best set known."""
    own_costs = costs[part.vertices]
    if costs[part.removed].sum() <= part.bound or core.vertex_factors.sizes[part.vertices].sum() > MOST_LINKS:
        return
    watch.check()
    graph = restricted(core, absent_mask(len(costs), part.vertices))
    # The solver's tolerances are absolute, so the costs are brought near 1, unless they are whole and small.
    unit = 1.0 if (own_costs % 1 == 0).all() and own_costs.max() <= 1e6 else float(np.median(own_costs[own_costs > 0]))
    program = Program(graph, part.vertices, own_costs / unit)
    program.add_loops(shortest_loops(graph, min(MOST_LOOPS, 5 * len(part.vertices)), progress=watch))
    solver = Solver(watch.deadline, watch.check)
    while True:
        result = solver.solve(program.arguments())
        if result is None or result.x is None:
            return
        chosen = absent_mask(len(costs), part.vertices[result.x[: len(part.vertices)] > 0.5])
        part.removed = min(part.removed, _minimal_set(graph, costs, chosen), key=lambda removed: costs[removed].sum())
        cost = float(costs[part.removed].sum())
        if result.success and cost <= costs[chosen].sum() + TOLERANCE * unit:
            part.bound = cost
        else:
            bound = np.array([(result.mip_dual_bound - TOLERANCE) * unit])
            part.bound = min(cost, max(part.bound, float(rounded_up(bound, own_costs)[0])))
        if not result.success or cost <= part.bound:
            return
        program.add_loops(_loops_near(graph, chosen, watch))


def _loops_near(graph: FactorGraph, chosen: BoolArray, watch: _Watch) -> list[Loop]:
    """Loops that `chosen` leaves, and some that it only just breaks: the next solution would leave those."""
    loops = shortest_loops(restricted(graph, ~chosen), LOOPS_PER_ROUND, progress=watch)
    vertices = np.flatnonzero(chosen)
    for v in vertices[np.argsort(graph.vertex_factors.sizes[vertices], kind="stable")[:LOOPS_PER_ROUND]].tolist():
        watch.check()
        present = ~chosen
        present[v] = True
        loops += shortest_loops(restricted(graph, present), LOOPS_PER_VERTEX, through=v, progress=watch)
    return loops


def _minimal_set(graph: FactorGraph, costs: FloatArray, wanted: BoolArray) -> IntArray:
    """A feedback set with no vertex to spare: as near to `wanted` as is easy, and part of it if that is one."""
    rows = graph.vertex_factors
    linked = np.flatnonzero(rows.sizes).astype(np.int32)
    order = linked[np.lexsort((-costs[linked] / rows.sizes[linked], wanted[linked]))]
    parent, seen = np.arange(graph.n_factors, dtype=np.int32), np.full(graph.n_factors, -1, np.int32)
    closes = np.zeros(len(costs), np.bool_)
    _grow_forest(rows.starts, rows.values, order, parent, seen, closes)
    return np.flatnonzero(closes).astype(np.int32)


@kernel
def _grow_forest(
    starts: IntArray, factors: IntArray, order: IntArray, parent: IntArray, seen: IntArray, closes: BoolArray
) -> None:
    for v in order:
        root = 0
        for link in range(starts[v], starts[v + 1]):
            root = find(parent, factors[link])
            closes[v] |= seen[root] == v
            seen[root] = v
        if not closes[v]:
            for link in range(starts[v], starts[v + 1]):
                parent[find(parent, factors[link])] = root
