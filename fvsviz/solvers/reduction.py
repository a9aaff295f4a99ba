"""A feedback problem cut down to what is left to decide: no protected vertex, and nothing outside the 2-core."""

from typing import NamedTuple

import numpy as np

from fvsviz.graph.components import absent_mask, find
from fvsviz.graph.factor_graph import NOBODY, FactorGraph
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray, Rows, offsets
from fvsviz.kernels.kernel import early_kernel


class Reduced(NamedTuple):
    """A minimum feedback set is `forced` and a minimum one of `factor_graph`, whose factors no longer cover."""

    factor_graph: FactorGraph
    forced: IntArray
    parts: IntArray  # the component of each vertex, numbered from 0; -1 outside the core


def reduce(factor_graph: FactorGraph, costs: FloatArray, removed: IntArray = NOBODY) -> Reduced:
    """The problem once `removed` is gone. Loops of protected vertices alone are ignored: nothing can break them."""
    forced = NOBODY
    if len(removed):
        factor_graph = restricted(factor_graph, ~absent_mask(len(costs), removed))
    if np.isinf(costs).any():
        factor_graph, forced = _contract(factor_graph, np.isinf(costs))
    in_core = factor_graph.in_core[0]
    factor_graph = restricted(factor_graph, in_core)
    rows, parts = factor_graph.vertex_factors, np.full(len(costs), -1, np.int32)
    first_factors = rows.values[rows.starts[:-1][in_core]]
    parts[in_core] = np.unique(_joined_factors(factor_graph, in_core)[first_factors], return_inverse=True)[1]
    return Reduced(factor_graph, forced, parts)


def restricted(factor_graph: FactorGraph, present: BoolArray) -> FactorGraph:
    """Only the `present` members of each factor, and only the factors that keep two."""
    members = factor_graph.members
    kept = present[members.values]
    sizes = np.diff(offsets(kept.view(np.uint8))[members.starts])
    kept &= np.repeat(sizes >= 2, members.sizes)
    return FactorGraph(factor_graph.network, Rows(offsets(sizes[sizes >= 2]), members.values[kept]), factor_graph.cover)


def _contract(factor_graph: FactorGraph, protected: BoolArray) -> tuple[FactorGraph, IntArray]:
    """Factors that protected vertices join act as one. A free vertex that is twice in such a one closes a loop."""
    members = factor_graph.members
    groups = _joined_factors(factor_graph, protected)[members.owners].astype(np.int64)
    links, times = np.unique((groups << 32 | members.values)[~protected[members.values]], return_counts=True)
    vertices = links.astype(np.int32)
    forced = np.unique(vertices[times > 1])
    merged = FactorGraph(factor_graph.network, Rows(offsets(np.bincount(links >> 32)), vertices), factor_graph.cover)
    return restricted(merged, ~absent_mask(len(protected), forced)), forced


def _joined_factors(factor_graph: FactorGraph, joining: BoolArray) -> IntArray:
    rows, roots = factor_graph.vertex_factors, np.arange(factor_graph.n_factors, dtype=np.int32)
    _join(rows.starts, rows.values, joining, roots)
    return roots


@early_kernel
def _join(starts: IntArray, factors: IntArray, joining: BoolArray, roots: IntArray) -> None:
    for v in range(len(joining)):
        if joining[v]:
            for link in range(starts[v] + 1, starts[v + 1]):
                one, other = find(roots, factors[link - 1]), find(roots, factors[link])
                roots[max(one, other)] = min(one, other)
    for factor in range(len(roots)):
        roots[factor] = roots[roots[factor]]
