"""A feedback problem as a multigraph whose nodes have costs. A long loop is any cycle of it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from fvsviz.graph.components import find
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray, Rows, offsets
from fvsviz.kernels.kernel import kernel


@dataclass(frozen=True, eq=False)
class Tangle:
    """Two nodes may be joined more than once. A node of cost inf cannot go, and no loop has only such nodes."""

    starts: IntArray
    neighbours: IntArray  # ascending for each node
    costs: FloatArray
    vertices: IntArray  # the network's number for each node; -1 for a factor

    @classmethod
    def of(cls, factor_graph: FactorGraph, costs: FloatArray) -> "Tangle":
        members, n = factor_graph.members, len(costs)
        large, firsts = members.sizes > 2, members.starts[:-1][members.sizes == 2]
        in_large = np.repeat(large, members.sizes)
        ones = np.concatenate([members.values[firsts], members.values[in_large]])
        others = np.concatenate([members.values[firsts + 1], (n - 1 + np.cumsum(large))[members.owners[in_large]]])
        vertices = np.concatenate([np.arange(n), np.full(large.sum(), -1)]).astype(np.int32)
        costs = np.concatenate([costs, np.full(large.sum(), np.inf)])
        return cls.from_arcs(np.r_[ones, others], np.r_[others, ones], costs, vertices)

    @classmethod
    def from_arcs(cls, tails: IntArray, heads: IntArray, costs: FloatArray, vertices: IntArray) -> "Tangle":
        """From each edge in both directions. Nodes without one are left out."""
        degrees = np.bincount(tails, minlength=len(costs))
        linked = degrees > 0
        heads = (np.sort(tails.astype(np.int64) << 32 | heads) & 0xFFFFFFFF).astype(np.int32)
        neighbours = (np.cumsum(linked) - 1)[heads].astype(np.int32)
        return cls(offsets(degrees[linked]), neighbours, costs[linked], vertices[linked])

    def __len__(self) -> int:
        return len(self.costs)

    @cached_property
    def degrees(self) -> IntArray:
        return np.diff(self.starts)

    @cached_property
    def tails(self) -> IntArray:
        """The node that each entry of `neighbours` belongs to."""
        return Rows(self.starts, self.neighbours).owners

    def only(self, arcs: BoolArray) -> "Tangle":
        return Tangle.from_arcs(self.tails[arcs], self.neighbours[arcs], self.costs, self.vertices)

    def components(self) -> list["Tangle"]:
        """The smallest first."""
        if not len(self):
            return []
        links = csr_array((np.ones(len(self.neighbours)), self.neighbours.copy(), self.starts.copy()), (len(self),) * 2)
        labels = connected_components(links, directed=False)[1]
        numbers, found = np.zeros(len(self), np.int32), []
        for nodes, arcs in zip(Rows.from_groups(labels), Rows.from_groups(labels[self.tails]), strict=True):
            numbers[nodes] = np.arange(len(nodes))
            starts = offsets(self.degrees[nodes])
            found.append(Tangle(starts, numbers[self.neighbours[arcs]], self.costs[nodes], self.vertices[nodes]))
        return sorted(found, key=len)

    def near(self, x: FloatArray | BoolArray) -> BoolArray:
        """A feedback set with no node to spare, which prefers those with a high x. Part of x, if that is one."""
        order = np.lexsort((-self.costs / self.degrees, x, np.isfinite(self.costs))).astype(np.int32)
        return _grow_forest(self.starts, self.neighbours, order)

    def cost(self, removed: BoolArray) -> float:
        return float(self.costs[removed].sum())


@kernel
def _grow_forest(starts: IntArray, neighbours: IntArray, order: IntArray) -> BoolArray:
    n = len(order)
    absent, parent, seen = np.ones(n, np.bool_), np.arange(n, dtype=np.int32), np.full(n, -1, np.int32)
    for v in order:
        closes = False
        for u in neighbours[starts[v] : starts[v + 1]]:
            if not absent[u]:
                root = find(parent, u)
                closes |= seen[root] == v
                seen[root] = v
        if not closes:
            absent[v] = False
            for u in neighbours[starts[v] : starts[v + 1]]:
                if not absent[u]:
                    parent[find(parent, u)] = v
    return absent
