"""Where two covers of one network differ: in their factors, and in the loops that they fold."""

from dataclasses import dataclass

import numpy as np

from fvsviz.basics.progress import Progress
from fvsviz.covers.groups import member_codes
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import Loop, among, shortest_loops, with_factors
from fvsviz.graph.loop_lengths import loop_lengths
from fvsviz.kernels.arrays import IntArray

EXAMPLES = 8  # loops of each kind
FACTORS_TRIED = 40  # for each kind, the largest first
LOOPS_TRIED = 30  # within one factor


@dataclass(frozen=True)
class Fate:
    """What one cover makes of a loop of the network."""

    folded: bool  # it lies within one factor
    loop: Loop


def own_factors(cover: FactorGraph, other: FactorGraph) -> IntArray:
    """The clusters, factors of three or more, that the other cover lacks."""
    n = cover.network.n_vertices
    lacking = ~np.isin(member_codes(cover.members, n), member_codes(other.members, n))
    return np.flatnonzero(lacking & (cover.members.sizes > 2)).astype(np.int32)


def fate(cover: FactorGraph, cycle: list[int]) -> Fate:
    """`cycle` is a loop of the network, as its vertices in order."""
    factors, counts = np.unique(np.concatenate([cover.vertex_factors[v] for v in cycle]), return_counts=True)
    if counts.max() < len(cycle):
        return Fate(False, with_factors(cover.vertex_factors, cycle))
    return Fate(True, Loop(tuple(cycle), (int(factors[counts.argmax()]),) * len(cycle)))


def telling_loops(first: FactorGraph, second: FactorGraph, progress: Progress) -> list[tuple[Fate, Fate]]:
    """Some loops that only the second folds, some that only the first does, the longest, and some that both fold."""
    firsts, seconds = own_factors(first, second), own_factors(second, first)
    shared = np.setdiff1d(np.flatnonzero(first.members.sizes > 2), firsts)
    longest = loop_lengths(FactorGraph.of_edges(first.network), progress=progress).longest(EXAMPLES)
    cycles = [
        *_folded_in(second, seconds, first, progress),
        *_folded_in(first, firsts, second, progress),
        *(list(loop.vertices) for loop in longest),
        *_folded_in(first, shared, None, progress),
    ]
    return [(fate(first, cycle), fate(second, cycle)) for cycle in {frozenset(c): c for c in cycles}.values()]


def _folded_in(cover: FactorGraph, factors: IntArray, other: FactorGraph | None, progress: Progress) -> list[list[int]]:
    """A loop within each of the largest of these factors, which the other cover does not fold."""
    cycles: list[list[int]] = []
    for factor in factors[np.argsort(-cover.members.sizes[factors], kind="stable")[:FACTORS_TRIED]].tolist():
        members = np.sort(cover.members[factor])
        inside = FactorGraph.of_edges(among(cover.network, members))
        loops = loop_lengths(inside, progress=progress).longest(LOOPS_TRIED, fill=True)
        found = (members[list(loop.vertices)].tolist() for loop in loops + shortest_loops(inside, LOOPS_TRIED))
        if cycle := next((cycle for cycle in found if other is None or not fate(other, cycle).folded), None):
            cycles.append(cycle)
        if len(cycles) == EXAMPLES:
            break
    return cycles
