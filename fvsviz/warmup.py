"""Compile or load the kernels by running them on a tiny network, so that later timings and budgets leave that out."""

from dataclasses import replace
from functools import cache

import numpy as np

from fvsviz import pipeline
from fvsviz.graph import long_loops
from fvsviz.graph.loop_lengths import loop_lengths
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import Rows
from fvsviz.run.options import Options
from fvsviz.run.strategies import PAPER_RUNS, covers_for


def warm_up() -> None:
    """All that the list of long loops, the paper's runs and their curves need, in that order."""
    factor_graph = pipeline.build_cover(ring_of_triangles(), Options(cover="maximal"))
    loop_lengths(factor_graph).longest(1)
    long_loops.shortest_loops(factor_graph, 2)
    for algorithm, cover in PAPER_RUNS:
        result = pipeline.run(ring_of_triangles(), Options(algorithm=algorithm, cover=cover, cap=3), keep_beliefs=True)
        _ = result.trace.network_core_sizes, result.trace.loops_left, result.curve, result.lower_bound
    pipeline.build_cover(ring_of_triangles(), Options(cover="own"))


def warm_up_for(options: Options) -> None:
    """What a run with these options needs."""
    cover = options.cover if options.cover in covers_for(ring_of_triangles()) else "own"
    tiny = Options(algorithm=options.algorithm, cover=cover, cap=3)
    _run_once(replace(tiny, refine_moves=1000) if options.refined else tiny)
    if options.seeks_order:
        _run_once(replace(tiny, refine_moves=1000, objective="area"))


@cache
def _run_once(options: Options) -> None:
    pipeline.run(ring_of_triangles(), options)


def ring_of_triangles(length: int = 16) -> Network:
    """A ring of an even `length`, with a tail: it has short loops, a long one, and a tree to break."""
    ring, tail = np.arange(length), np.arange(length - 1, length + 8)
    sources, targets = np.r_[ring, ring[::2], tail], np.r_[(ring + 1) % length, (ring[::2] + 2) % length, tail + 1]
    return Network.from_edges(map(str, range(length + 9)), sources, targets, clusters=Rows.from_lists([[0, 1, 2]]))
