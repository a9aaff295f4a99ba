"""The shortest long loop through each link of the 2-core. Their lengths describe a cover; the longest ring holes."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from fvsviz.basics.progress import Progress
from fvsviz.graph.factor_graph import NOBODY, FactorGraph
from fvsviz.graph.link_loops import cycle_codes, cycle_through, measure, new_search
from fvsviz.graph.long_loops import Loop
from fvsviz.graph.two_core import STAYS
from fvsviz.kernels.arrays import IntArray, Rows, offsets

EXACT_UP_TO = 100_000  # links of the 2-core
SAMPLE_EFFORT = 100_000_000  # links read, about a second's worth, after which a sample is large enough
LEAST_SAMPLE = 1_000  # searches that a sample makes whatever they cost, so that its shares are right to 3 %
EFFORT_PER_REPORT = 10_000_000
SHARED = 0.25  # of its vertices: the most that a loop may share with those before it and still overlap little
TRIES = 200  # links looked at for each loop that is wanted, since many links lead to the same loop or beside it


@dataclass(frozen=True, eq=False)
class LoopLengths:
    """Links that are on just the same loops form one chain, which is measured once."""

    graph: Rows  # the 2-core, with factor `a` as node `n_vertices + a`
    n_vertices: int
    ends: IntArray  # the vertex and the factor's node of one link in each chain, in random order
    lengths: IntArray  # in vertices, for each chain
    weights: IntArray  # the links of each chain that count
    measured: int  # links, with those that turned out to be on no loop
    links: int  # in the 2-core, or of the one vertex that was asked for

    @property
    def sampled(self) -> bool:
        return self.measured < self.links

    @cached_property
    def counts(self) -> dict[int, int]:
        """The number of measured links for each length, in ascending order."""
        totals = np.bincount(self.lengths, self.weights)
        return {length: int(totals[length]) for length in np.flatnonzero(totals).tolist()}

    def of_length(self, length: int, limit: int) -> list[Loop]:
        """Up to `limit` different loops of this length, each the shortest through one of its links."""
        return list(islice(self._loops(np.flatnonzero(self.lengths == length), limit), max(0, limit)))

    def longest(self, limit: int, *, fill: bool = False) -> list[Loop]:
        """Up to `limit` of the longest that overlap little, longest first. `fill` makes up the number with others."""
        apart, others, taken = list[Loop](), list[Loop](), set[int]()
        for loop in self._loops(np.argsort(-self.lengths, kind="stable"), limit):
            if len(taken.intersection(loop.vertices)) > SHARED * loop.length:
                others.append(loop)
                continue
            apart.append(loop)
            taken.update(loop.vertices)
            if len(apart) == limit:
                break
        return sorted([*apart, *(others if fill else ())][:limit], key=lambda loop: -loop.length)

    def _loops(self, chains: np.ndarray, wanted: int) -> Iterator[Loop]:
        search, seen = new_search(self.graph), set[frozenset[int]]()
        for vertex, factor in self.ends[chains[: TRIES * max(0, wanted)]].tolist():
            nodes = cycle_through(search, vertex, factor)
            if (key := frozenset(nodes)) not in seen:
                seen.add(key)
                yield Loop(tuple(nodes[::2]), tuple(node - self.n_vertices for node in nodes[1::2]))


def loop_lengths(
    factor_graph: FactorGraph,
    removed: IntArray = NOBODY,
    progress: Progress | None = None,
    *,
    most: int = EXACT_UP_TO,
    through: int | None = None,
) -> LoopLengths:
    """Measure the links of the 2-core that is left without `removed`: all of them, or only those of one vertex.

    Of more than `most` links a random sample is measured, always the same: `most`, or fewer if they are slow.
    """
    graph, ends = _core_graph(factor_graph, removed)
    codes = cycle_codes(graph, ends)
    links = np.arange(len(ends)) if through is None else np.flatnonzero(ends[:, 0] == through)
    chosen = np.random.default_rng(0).choice(links, min(most, len(links)), replace=False)
    on_loops = np.flatnonzero(codes[chosen])
    _, first, chains = np.unique(codes[chosen[on_loops]], return_index=True, return_inverse=True)
    order = np.argsort(first)
    places = on_loops[first[order]]  # in `chosen`, of the first link of each chain
    lengths = _measure(graph, ends[chosen[places]], len(chosen) < len(links), progress or Progress())
    done = len(lengths)
    measured = int(places[done]) if done < len(places) else len(chosen)
    weights = np.bincount(chains[on_loops < measured], minlength=len(order))[order[:done]].astype(np.int32)
    n = factor_graph.network.n_vertices
    return LoopLengths(graph, n, ends[chosen[places[:done]]], lengths, weights, measured, len(links))


def _core_graph(factor_graph: FactorGraph, removed: IntArray) -> tuple[Rows, IntArray]:
    """The 2-core as one graph of vertices and factors, and the two ends of each of its links."""
    core, n = factor_graph.core_after(removed), factor_graph.network.n_vertices
    vertices, factors = core.vertex_exit == STAYS, core.factor_exit == STAYS

    def kept(rows: Rows, owners: np.ndarray, values: np.ndarray, shift: int) -> Rows:
        held = owners[rows.owners] & values[rows.values]
        return Rows(offsets(held)[rows.starts], rows.values[held] + np.int32(shift))

    own = kept(factor_graph.vertex_factors, vertices, factors, n)
    return own + kept(factor_graph.members, factors, vertices, 0), np.column_stack([own.owners, own.values])


def _measure(graph: Rows, ends: IntArray, sampling: bool, progress: Progress) -> IntArray:
    """The lengths in vertices for these links, or for the first of them if a sample runs out of effort."""
    search, nodes, done = new_search(graph), np.empty(len(ends), np.int32), 0
    while done < len(ends) and not (sampling and done >= LEAST_SAMPLE and search.effort[0] >= SAMPLE_EFFORT):
        progress.update("Measuring loops", done / len(ends))
        done = measure(search, ends, nodes, done, int(search.effort[0]) + EFFORT_PER_REPORT)
    return nodes[:done] // 2
