"""Lower bounds on the cost of a feedback set, cheap enough to go with every run."""

import numpy as np

from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.kernels.kernel import early_kernel
from fvsviz.solvers.reduction import Reduced, reduce

PRICE_STEPS = np.geomspace(0.5, 0.02, 30)  # the share by which a price moves, round by round


def feedback_lower_bound(factor_graph: FactorGraph, costs: FloatArray) -> float:
    """No set that breaks every long loop costs less. Loops of protected vertices (cost inf) alone do not count."""
    reduced = reduce(factor_graph, costs)
    return float(costs[reduced.forced].sum() + part_bounds(reduced, costs).sum())


def part_bounds(reduced: Reduced, costs: FloatArray) -> FloatArray:
    """A bound for each component of the 2-core."""
    in_core = reduced.parts >= 0
    if not in_core.any():
        return np.zeros(0)
    costs = np.where(in_core, costs, 0.0)
    return rounded_up(np.maximum(_counting_bounds(reduced, costs), _pricing_bounds(reduced, costs)), costs)


def rounded_up(bounds: FloatArray, costs: FloatArray) -> FloatArray:
    """Whole costs add up to whole numbers. The margin keeps a rounding error from claiming one too many."""
    return np.maximum(np.ceil(bounds * (1 - 1e-9) - 1e-6), 0.0) + 0.0 if (costs % 1 == 0).all() else bounds


def _counting_bounds(reduced: Reduced, costs: FloatArray) -> FloatArray:
    """A vertex in d factors breaks at most d - 1 independent loops: buy them all at the lowest price a loop."""
    vertices = np.flatnonzero(reduced.parts >= 0)
    parts, breaks = reduced.parts[vertices], reduced.factor_graph.vertex_factors.sizes[vertices] - 1
    loops = np.bincount(parts, breaks) - np.bincount(_factor_parts(reduced)) + 1
    order = np.lexsort((costs[vertices] / breaks, parts))
    vertices, parts, breaks = vertices[order], parts[order], breaks[order]
    before = np.cumsum(breaks) - breaks
    firsts = np.searchsorted(parts, np.arange(len(loops)))
    bought = np.clip((loops[parts] - before + before[firsts][parts]) / breaks, 0, 1)
    return np.maximum(np.bincount(parts, bought * costs[vertices]), np.minimum.reduceat(costs[vertices], firsts))


def _pricing_bounds(reduced: Reduced, costs: FloatArray) -> FloatArray:
    """The Lagrangian dual of the model behind FBPD.

    In a forest all members of a factor but one are removed or point to it. Let each factor pay a price for every
    member that does either, and each vertex take what pays it best: any prices give a bound. They rise at factors
    with too few takers and fall at those with too many.
    """
    members, rows = reduced.factor_graph.members, reduced.factor_graph.vertex_factors
    in_core, factor_parts, needed = reduced.parts >= 0, _factor_parts(reduced), members.sizes - 1
    fair_share = np.maximum(costs, 1e-3 * costs[in_core].mean()) / np.maximum(rows.sizes - 1, 1)
    prices = np.minimum.reduceat(fair_share[members.values], members.starts[:-1])
    profits, takers = np.zeros(len(costs)), np.zeros(len(prices), np.int32)
    for step in PRICE_STEPS:
        _respond(rows.starts, rows.values, costs, prices, profits, takers)
        _reprice(prices, takers, needed, step)
    _respond(rows.starts, rows.values, costs, prices, profits, takers)
    bounds = np.bincount(factor_parts, prices * needed) - np.bincount(reduced.parts[in_core], profits[in_core])
    return bounds.astype(np.float64)


def _factor_parts(reduced: Reduced) -> IntArray:
    members = reduced.factor_graph.members
    return reduced.parts[members.values[members.starts[:-1]]]


@early_kernel
def _respond(
    starts: IntArray, factors: IntArray, costs: FloatArray, prices: FloatArray, profits: FloatArray, takers: IntArray
) -> None:
    for v in range(len(costs)):
        total, highest, choice = -costs[v], 0.0, -1
        for link in range(starts[v], starts[v + 1]):
            price = prices[factors[link]]
            total += price
            if price > highest:
                highest, choice = price, factors[link]
        profits[v] = max(total, highest)
        if total > highest:
            for link in range(starts[v], starts[v + 1]):
                takers[factors[link]] += 1
        elif choice >= 0:
            takers[choice] += 1


@early_kernel
def _reprice(prices: FloatArray, takers: IntArray, needed: IntArray, step: float) -> None:
    for factor in range(len(prices)):
        prices[factor] *= 1 + step * min(needed[factor] - takers[factor], 2)
        takers[factor] = 0
