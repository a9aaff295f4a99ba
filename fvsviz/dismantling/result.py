"""The answer of a run, with every stage that led to it."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from fvsviz.graph.components import component_labels, largest_component_curve
from fvsviz.graph.factor_graph import NOBODY, FactorGraph
from fvsviz.graph.network import Network
from fvsviz.graph.shown import ShownResult
from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.run.options import Options
from fvsviz.run.strategies import FOUND_ORDER, FOUND_SET, Algorithm, parse_algorithm
from fvsviz.run.task import Task
from fvsviz.solvers.trace import Trace


@dataclass(frozen=True, eq=False, repr=False)
class Dismantling(ShownResult):
    """In time: `trace.order` is removed, then `tree_cuts`; `reinserted` comes back; refinement may trade others."""

    options: Options
    trace: Trace
    tree_cuts: IntArray
    reinserted: IntArray
    order: IntArray  # the answer, in an order that shrinks the largest component early
    stage_seconds: dict[str, float] = field(default_factory=dict)  # cover, decimate, reinsert, refine and prove
    answer_bound: float | None = None  # no dismantling under this cap costs less; None unless a proof was asked for

    @property
    def algorithm(self) -> Algorithm:
        return parse_algorithm(self.options.algorithm)

    @property
    def factor_graph(self) -> FactorGraph:
        return self.trace.factor_graph

    @property
    def network(self) -> Network:
        return self.factor_graph.network

    @property
    def cap(self) -> int:
        """The largest component allowed, in vertices. Under a budget it is the one that was reached."""
        return self._task.cap if self.options.budget is None else max(1, self.largest_component)

    @property
    def meets_cap(self) -> bool:
        """False only for a given order that ends too soon."""
        return self.largest_component <= self.cap

    @property
    def feedback_set(self) -> list[Any]:
        """The vertices that the algorithm removed, by label and in order."""
        return self.network.named(self.trace.order)

    @property
    def removed(self) -> list[Any]:
        """The answer, by label and in the order of `curve`."""
        return self.network.named(self.order)

    @property
    def cost(self) -> float:
        """The total cost of the answer: its size, unless costs were given."""
        return float(self._task.costs[self.order].sum())

    @property
    def feedback_cost(self) -> float:
        """The total cost of the feedback set."""
        return float(self._task.costs[self.trace.order].sum())

    @cached_property
    def curve(self) -> IntArray:
        """The size of the largest component after 0, 1, ... all of `removed` are gone."""
        return largest_component_curve(self.network, self.order)

    @property
    def largest_component(self) -> int:
        return int(self.curve[-1])

    @property
    def robustness(self) -> float:
        """R, the area under `curve`: the sum of the largest component after each removal, over N squared."""
        return float(self.curve[1:].sum(dtype=np.int64)) / max(1, self.network.n_vertices) ** 2

    @property
    def area(self) -> float:
        """R over the cost spent: each removal counts by its cost, over the mean cost. Without costs it is R."""
        return self._task.area(self.order, self.curve)

    @property
    def cost_curve(self) -> FloatArray:
        """What has been spent at each entry of `curve`."""
        return np.concatenate([[0.0], np.cumsum(self._task.costs[self.order])])

    @property
    def played(self) -> "Dismantling":
        """What the player steps through. Where an order was sought, that matters, and not the stages before it."""
        return self._own_replay if self.options.seeks_order or self.options.seeks_feedback_set else self

    @cached_property
    def _own_replay(self) -> "Dismantling":
        if self.options.seeks_order:
            return self.replaying(self.order, self.cap)
        options = replace(self.options.unrefined(), algorithm=FOUND_SET.name, prove=self.options.prove)
        return replace(self, options=options.canonical())  # the search chose this set, not the algorithm

    def replaying(self, order: IntArray, cap: int) -> "Dismantling":
        """An order that a search found for this network, as a run of its own."""
        options = replace(self.options.unrefined(), algorithm=FOUND_ORDER.name, cap=cap, start=())
        options = replace(options, order=tuple(order.tolist())).canonical()
        trace = Trace(FactorGraph.of_edges(self.network), order, np.full(len(order), np.nan))
        return Dismantling(options, trace, NOBODY, NOBODY, order)

    @cached_property
    def components(self) -> IntArray:
        """The piece that each vertex ends in, numbered from the largest down; -1 for the removed."""
        return component_labels(self.network, self.order)

    @cached_property
    def lower_bound(self) -> float:
        """No feedback set of this factor graph is smaller (with costs: cheaper). 0 if the algorithm seeks none."""
        from fvsviz.solvers.bounds import feedback_lower_bound

        if not self.algorithm.finds_feedback_set:
            return 0.0
        return max(self.trace.bound or 0.0, feedback_lower_bound(self.factor_graph, self._task.costs))

    @property
    def proven(self) -> bool:
        """Whether the feedback set is known to be a minimum one. Loops of protected vertices alone do not count."""
        return self.algorithm.finds_feedback_set and self.feedback_cost <= self.lower_bound * (1 + 1e-9)

    @property
    def answer_proven(self) -> bool:
        """Whether no dismantling under this cap is smaller (with costs: cheaper). It takes a proof to know."""
        return self.answer_bound is not None and self.meets_cap and self.cost <= self.answer_bound * (1 + 1e-9)

    @property
    def seconds(self) -> float:
        """From the loaded network to the answer, with the cover."""
        return sum(self.stage_seconds.values())

    @cached_property
    def _task(self) -> Task:
        return Task(self.network, self.options)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_task"}  # it holds a lock

    def __repr__(self) -> str:
        return f"<Dismantling by {self.options.title}: {len(self.order)} removed, cap {self.cap}>"
