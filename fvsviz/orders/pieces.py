"""Between the network and the search: orders of all vertices, parts of the graph, and the true area."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from fvsviz.graph.components import largest_component_curve
from fvsviz.kernels.arrays import IntArray
from fvsviz.kernels.kernel import kernel
from fvsviz.orders.tree import Tree, cuts, grow
from fvsviz.refinement.problem import Graph, Problem
from fvsviz.run.task import Task


@dataclass(frozen=True, eq=False)
class Folded:
    """The network with its leaves folded in, as refinement sees it. Orders here hold all vertices of `graph`."""

    task: Task
    graph: Graph
    vertices: IntArray  # the network's number of each vertex here

    @classmethod
    def of(cls, task: Task, order: IntArray) -> Self:
        problem = Problem.of(task, order if len(order) else np.flatnonzero(np.isfinite(task.costs)).astype(np.int32))
        return cls(task, problem.graph, problem.vertices)

    def inward(self, removed: IntArray) -> IntArray:
        """An order of the network as one of `graph`. The vertices that it lacks follow, by degree for their cost."""
        inner = self._numbers[removed]
        return led_by(inner[inner >= 0], self._by_degree)

    def outward(self, order: IntArray, cap: int) -> IntArray:
        """The network's vertices that an order removes to meet `cap`, the largest piece first."""
        return self.vertices[cuts(self.tree(order, cap))]

    def tree(self, order: IntArray, cap: int) -> Tree:
        return grow(self.graph, cap, order)

    @cached_property
    def _numbers(self) -> IntArray:
        numbers = np.full(self.task.network.n_vertices, -1, np.int32)
        numbers[self.vertices] = np.arange(len(self.vertices), dtype=np.int32)
        return numbers

    @cached_property
    def _by_degree(self) -> IntArray:
        return np.argsort(-self.task.network.degrees[self.vertices] / self.graph.costs, kind="stable").astype(np.int32)


def led_by(first: IntArray, order: IntArray) -> IntArray:
    """`order`, which holds all vertices, with `first` brought to its front."""
    later = np.ones(len(order), np.bool_)
    later[first] = False
    return np.concatenate([first, order[later[order]]]).astype(np.int32)


def true_area(task: Task, removed: IntArray) -> float:
    """R."""
    return task.area(removed, largest_component_curve(task.network, removed))


@kernel
def induced(graph: Graph, vertices: IntArray) -> Graph:
    """The graph on these vertices, numbered as they are listed."""
    starts, neighbours, sizes, costs = graph
    number, most = np.full(len(sizes), -1, np.int32), 0
    for i, v in enumerate(vertices):
        number[v] = i
        most += starts[v + 1] - starts[v]
    new_starts, new_neighbours, count = np.zeros(len(vertices) + 1, np.int32), np.empty(most + 1, np.int32), 0
    for i, v in enumerate(vertices):
        for link in range(starts[v], starts[v + 1]):
            new_neighbours[count] = number[neighbours[link]]
            count += new_neighbours[count] >= 0
        new_starts[i + 1] = count
    return Graph(new_starts, new_neighbours[:count], sizes[vertices], costs[vertices])
