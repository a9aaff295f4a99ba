"""The integer program for a minimum feedback set, which learns its loops as they turn out to matter."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

import networkx as nx
import numpy as np
from scipy.optimize import Bounds, LinearConstraint
from scipy.sparse import block_array, csr_array, eye_array

from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import Loop
from fvsviz.kernels.arrays import FloatArray, IntArray, Rows

MOST_CLIQUES = 5_000


class Program:
    """For a connected 2-core. Each vertex has a variable that is 1 if it is removed.

    Every feedback set meets all the constraints, so the program's minimum is a lower bound at all times.
    """

    def __init__(self, factor_graph: FactorGraph, vertices: IntArray, costs: FloatArray) -> None:
        self._members, self._vertices, self._costs = factor_graph.members, vertices, costs
        self._breaks = factor_graph.vertex_factors.sizes[vertices] - 1.0
        self._at_least: dict[frozenset[int], int] = {}  # how many of these vertices must go
        self._add_cliques()

    def add_loops(self, loops: Iterable[Loop]) -> None:
        for loop in loops:
            group = frozenset(loop.vertices)
            if loop.short:  # only one of the vertices that two factors share can stay
                one, other = (self._members[factor].tolist() for factor in loop.factors)
                group = frozenset(one).intersection(other)
            self._at_least[group] = max(self._at_least.get(group, 0), len(group) - 1 if loop.short else 1)

    def arguments(self) -> dict[str, Any]:
        """For `scipy.optimize.milp`. The vertices' variables come first.

        Each link has a variable too, for a vertex that points to its factor: all members of a factor but one are
        removed or point to it. That alone rules out two loops in one component.
        """
        members, n, links = self._members, len(self._vertices), len(self._members.values)
        groups = Rows.from_lists(sorted(group) for group in self._at_least)
        ones, each = np.ones(links), np.arange(links)
        factor_links = csr_array((ones, each, members.starts))
        vertex_links = csr_array((ones, (np.searchsorted(self._vertices, members.values), each)))
        matrix = block_array(
            [
                [self._incidence(members), factor_links],
                [-eye_array(n), -vertex_links],
                [csr_array(self._breaks[None]), None],
                [self._incidence(groups), None],
            ],
            format="csc",
        )
        loops = self._breaks.sum() - len(members) + 1
        lower = np.concatenate([members.sizes - 1, np.full(n, -1), [loops], list(self._at_least.values())])
        return {
            "c": np.concatenate([self._costs, np.zeros(links)]),
            "integrality": np.arange(n + links) < n,
            "bounds": Bounds(0, 1),
            "constraints": LinearConstraint(matrix, lower, np.inf),
        }

    def _incidence(self, rows: Rows) -> csr_array:
        columns = np.searchsorted(self._vertices, rows.values)
        return csr_array((np.ones(len(columns)), columns, rows.starts), (len(rows), len(self._vertices)))

    def _add_cliques(self) -> None:
        """Among vertices that are all joined by factors of two, only two can stay."""
        firsts, values = self._members.starts[:-1][self._members.sizes == 2], self._members.values
        pairs = nx.Graph(zip(values[firsts].tolist(), values[firsts + 1].tolist(), strict=True))
        for clique in islice(nx.find_cliques(nx.k_core(pairs, 3)), MOST_CLIQUES):
            if len(clique) >= 4:
                self._at_least[frozenset(clique)] = len(clique) - 2
