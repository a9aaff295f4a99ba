"""The bipartite graph of vertices and the factors that a cover gives."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from fvsviz.graph.components import absent_mask, find
from fvsviz.graph.network import Network
from fvsviz.graph.shown import Shown
from fvsviz.graph.two_core import STAYS, Core, remove_all, two_core
from fvsviz.kernels.arrays import BoolArray, IntArray, Rows, offsets
from fvsviz.kernels.kernel import early_kernel

NOBODY = np.empty(0, np.int32)


@dataclass(frozen=True, eq=False, repr=False)
class FactorGraph(Shown):
    """Every factor has two or more distinct members, and both ends of every edge share a factor."""

    network: Network
    members: Rows  # the vertex numbers of each factor
    cover: str  # how it was made, such as "cliques:4"

    @classmethod
    def of_edges(cls, network: Network) -> Self:
        """The network itself as a factor graph; factor `a` is row `a` of `network.edges`."""
        return cls(network, Rows.from_matrix(network.edges), "edges")

    @property
    def n_factors(self) -> int:
        return len(self.members)

    @cached_property
    def is_the_network(self) -> bool:
        """Whether its factors are just the network's edges, in their order."""
        members, network = self.members, self.network
        return len(members) == network.n_edges and np.array_equal(members.values, network.edges.ravel())

    @property
    def factors(self) -> list[list[Any]]:
        """The members of each factor, by label."""
        names, starts = self.network.named(self.members.values), self.members.starts.tolist()
        return [names[starts[a] : starts[a + 1]] for a in range(self.n_factors)]

    @cached_property
    def vertex_factors(self) -> Rows:
        """The factors of each vertex, in ascending order."""
        starts = offsets(np.bincount(self.members.values, minlength=self.network.n_vertices))
        return Rows(starts, _transpose(self.members.starts, self.members.values, starts[:-1].copy()))

    def core_after(self, order: IntArray = NOBODY) -> Core:
        """A fresh 2-core, with the vertices in `order` removed at steps 1, 2 and so on."""
        core = two_core(self.vertex_factors, self.n_factors)
        remove_all(core, order, 1, 1)
        return core

    @cached_property
    def in_core(self) -> tuple[BoolArray, BoolArray]:
        """Which vertices and which factors are in the 2-core."""
        core = self.core_after()
        return core.vertex_exit == STAYS, core.factor_exit == STAYS

    @property
    def core_size(self) -> int:
        """The number of vertices in the 2-core."""
        return int(self.in_core[0].sum())

    @cached_property
    def cycle_rank(self) -> int:
        """The number of independent long loops: links - nodes + components."""
        return int(self.loops_left(NOBODY)[0])

    def loops_left(self, order: IntArray) -> IntArray:
        """The cycle rank after 0, 1, ... all of the vertices in `order` are removed."""
        present = np.flatnonzero(~absent_mask(self.network.n_vertices, order)).astype(np.int32)
        rows, parent = self.vertex_factors, np.arange(self.n_factors, dtype=np.int32)
        closed = _loops_closed(rows.starts, rows.values, parent, np.concatenate([present, order[::-1]]))
        return offsets(closed)[len(present) :][::-1].copy()

    def __repr__(self) -> str:
        return f"<FactorGraph {self.cover!r}: {self.network.n_vertices} vertices, {self.n_factors} factors>"


@early_kernel
def _transpose(starts: IntArray, members: IntArray, cursor: IntArray) -> IntArray:
    factors = np.empty(len(members), np.int32)
    for factor in range(len(starts) - 1):
        for link in range(starts[factor], starts[factor + 1]):
            factors[cursor[members[link]]] = factor
            cursor[members[link]] += 1
    return factors


@early_kernel
def _loops_closed(starts: IntArray, factors: IntArray, parent: IntArray, arrivals: IntArray) -> IntArray:
    """How many loops each vertex closes as it joins those before it."""
    closed = np.empty(len(arrivals), np.int32)
    for i in range(len(arrivals)):
        v = arrivals[i]
        closed[i] = 0
        for link in range(starts[v] + 1, starts[v + 1]):
            one, other = find(parent, factors[link - 1]), find(parent, factors[link])
            if one == other:
                closed[i] += 1
            else:
                parent[max(one, other)] = min(one, other)
    return closed
