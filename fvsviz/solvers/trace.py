"""The record of a decimation. Only the choices are stored: every curve follows from them, on first use."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fvsviz.graph.components import largest_component_curve
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.two_core import sizes_by_step
from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.run.task import Task
from fvsviz.solvers.beliefs import Beliefs


@dataclass(frozen=True, eq=False, repr=False)
class Trace:
    """Step `k` removes `order[k - 1]`. Each curve has an entry for step 0, before any removal, and one a step."""

    factor_graph: FactorGraph
    order: IntArray
    scores: FloatArray  # why each vertex was chosen (see Algorithm.reason); NaN where there is no score
    beliefs: Beliefs | None = None
    bound: float | None = None  # from `exact`: no feedback set costs less

    @cached_property
    def _exits(self) -> tuple[IntArray, IntArray]:
        core = self.factor_graph.core_after(self.order)
        return core.vertex_exit, core.factor_exit

    @property
    def vertex_exit(self) -> IntArray:
        """The step at which each vertex left the 2-core: 0 if it was never in it, `core.STAYS` if it still is."""
        return self._exits[0]

    @property
    def factor_exit(self) -> IntArray:
        """The same for each factor."""
        return self._exits[1]

    @cached_property
    def network_exit(self) -> IntArray:
        """The step at which each vertex left the network's own 2-core."""
        if self.factor_graph.is_the_network:
            return self.vertex_exit
        return FactorGraph.of_edges(self.factor_graph.network).core_after(self.order).vertex_exit

    @cached_property
    def core_sizes(self) -> IntArray:
        """The number of vertices in the 2-core that the algorithm works on."""
        return sizes_by_step(self.vertex_exit, len(self.order))

    @cached_property
    def network_core_sizes(self) -> IntArray:
        """The number of vertices in the network's own 2-core."""
        return sizes_by_step(self.network_exit, len(self.order))

    @cached_property
    def loops_left(self) -> IntArray:
        """The cycle rank of the factor graph."""
        return self.factor_graph.loops_left(self.order)

    @cached_property
    def largest_components(self) -> IntArray:
        """The size of the network's largest component."""
        return largest_component_curve(self.factor_graph.network, self.order)

    def __repr__(self) -> str:
        return f"<Trace: {len(self.order)} steps>"


def start_record(task: Task) -> tuple[IntArray, FloatArray, int]:
    """Room for a run's order and scores, holding the vertices that the user removed first, and their number."""
    order = np.empty(task.network.n_vertices, np.int32)
    order[: len(task.start)] = task.start
    return order, np.full(len(order), np.nan), len(task.start)


def until_capped(task: Task, factor_graph: FactorGraph, order: ArrayLike, scores: ArrayLike | None = None) -> Trace:
    """The trace of any order: the user's vertices first, none that is protected, and no further than the cap needs."""
    order = np.asarray(order, np.int32)
    scores = np.full(len(order), np.nan) if scores is None else np.asarray(scores, np.float64)
    free = np.isfinite(task.costs[order]) & ~np.isin(order, task.start)
    order = np.concatenate([task.start, order[free]])
    scores = np.concatenate([np.full(len(task.start), np.nan), scores[free]])
    steps = max(len(task.start), int((largest_component_curve(task.network, order) > task.cap).sum()))
    return Trace(factor_graph, order[:steps].copy(), scores[:steps].copy())
