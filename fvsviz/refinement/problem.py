"""The network as the search sees it: leaves folded into their neighbours, and costs near 1."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from fvsviz.graph.components import absent_mask, component_forest
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray, Rows, SingleArray, offsets
from fvsviz.run.task import Task

COST_RANGE = (1e-6, 1e4)  # so that no cost outweighs a hard cap, or is lost beside another


class Graph(NamedTuple):
    starts: IntArray
    neighbours: IntArray
    sizes: IntArray  # a vertex and the leaves folded into it
    costs: SingleArray  # 1 for a typical removed vertex; inf if protected


@dataclass(frozen=True, eq=False)
class Problem:
    """An answer is a mask of the vertices of `graph` that are absent."""

    graph: Graph
    cap: int
    vertices: IntArray  # the network's number of each vertex here
    true_costs: FloatArray
    first: BoolArray  # the answer to start from

    @classmethod
    def of(cls, task: Task, removed: IntArray) -> Self:
        """No answer needs to remove a leaf whose neighbour costs no more: removing the neighbour does as well."""
        network, costs, degrees = task.network, task.costs, task.network.degrees
        leaves = np.flatnonzero(degrees == 1)
        stems = network.neighbours[network.starts[leaves]]
        folded = (degrees[stems] > 1) & (costs[stems] <= costs[leaves])
        host = np.arange(network.n_vertices, dtype=np.int32)
        host[leaves[folded]] = stems[folded]
        sizes = np.bincount(host, minlength=len(host)).astype(np.int32)
        kept = (sizes > 0) & (degrees > 0)
        vertices, number = np.flatnonzero(kept).astype(np.int32), offsets(kept.view(np.uint8))
        links = np.repeat(kept, degrees) & kept[network.neighbours]
        starts = offsets(links.view(np.uint8))[np.append(network.starts[vertices], len(links))]
        first = absent_mask(len(host), host[removed])[vertices]
        true_costs = costs[vertices]
        paid = true_costs[first & (true_costs > 0)]
        scaled = np.clip(true_costs / (np.median(paid) if len(paid) else 1.0), *COST_RANGE)
        scaled[np.isinf(true_costs)] = np.inf
        graph = Graph(starts, number[network.neighbours[links]], sizes[vertices], scaled.astype(np.float32))
        return cls(graph, task.cap, vertices, true_costs, first)

    @cached_property
    def edges(self) -> tuple[IntArray, IntArray]:
        """Both ends of each edge, once in each direction."""
        return Rows(self.graph.starts, self.graph.neighbours).owners, self.graph.neighbours

    def cost(self, absent: BoolArray) -> float:
        return float(self.true_costs[absent].sum())

    def blocks(self, absent: BoolArray) -> IntArray:
        """The component of each vertex, named after one of its members; an absent vertex is one of its own."""
        return component_forest(self.graph.starts, self.graph.neighbours, absent)[0]

    def within_cap(self, absent: BoolArray) -> BoolArray:
        """`absent`, and the cheapest vertices of each block that is over the cap."""
        sizes, costs, blocks = self.graph.sizes, self.graph.costs, self.blocks(absent)
        excess = np.bincount(blocks, sizes * ~absent) - self.cap
        choices = np.flatnonzero((excess[blocks] > 0) & np.isfinite(costs))
        relief = np.minimum(sizes[choices], excess[blocks[choices]])
        choices = choices[np.lexsort((costs[choices] / relief, blocks[choices]))]
        before = np.cumsum(sizes[choices]) - sizes[choices]
        before -= before[np.searchsorted(blocks[choices], blocks[choices])]
        return absent | absent_mask(len(absent), choices[before < excess[blocks[choices]]].astype(np.int32))
