"""What algorithms share that cut one component at a time, until none is over the cap."""

import heapq
from collections.abc import Callable
from itertools import count
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from fvsviz.graph.components import absent_mask
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.run.task import Task
from fvsviz.solvers.trace import Trace, until_capped


class Piece(NamedTuple):
    """A component, with its vertices numbered from 0."""

    adjacency: csr_array
    costs: FloatArray  # relative; inf if protected
    vertices: IntArray  # their numbers in the network


class Cut(NamedTuple):
    urgency: float  # the most urgent cut of all components is made first
    vertices: IntArray  # of the piece: one or more, none of them protected
    scores: FloatArray


def cut_until_capped(task: Task, factor_graph: FactorGraph, choose: Callable[[Piece], Cut]) -> Trace:
    network, ticket = task.network, count()
    n = network.n_vertices
    waiting: list[tuple[float, int, Piece, Cut]] = []
    orders, scores = [np.empty(0, np.int32)], [np.empty(0)]

    def split(piece: Piece, removed: IntArray) -> None:
        for part in _over_the_cap(_only(piece, ~absent_mask(len(piece.costs), removed)), task.cap):
            left = len(part.costs) + sum(len(entry[2].costs) for entry in waiting[:100])
            task.progress.update("Cutting", 1 - left / n)
            cut = choose(part)
            heapq.heappush(waiting, (-cut.urgency, next(ticket), part, cut))

    adjacency = csr_array((np.ones(len(network.neighbours), np.int8), network.neighbours, network.starts), (n, n))
    split(Piece(adjacency, task.relative_costs, np.arange(n, dtype=np.int32)), task.start)
    while waiting:
        _, _, piece, cut = heapq.heappop(waiting)
        orders.append(piece.vertices[cut.vertices])
        scores.append(cut.scores)
        split(piece, cut.vertices)
    return until_capped(task, factor_graph, np.concatenate(orders), np.concatenate(scores))


def _only(piece: Piece, chosen: np.ndarray) -> Piece:
    return Piece(piece.adjacency[chosen][:, chosen], piece.costs[chosen], piece.vertices[chosen])


def _over_the_cap(piece: Piece, cap: int) -> list[Piece]:
    if len(piece.costs) <= cap:
        return []
    n_components, labels = connected_components(piece.adjacency, connection="strong")  # spares a transpose
    if n_components == 1:
        return [piece]
    sizes, members = np.bincount(labels), np.argsort(labels, kind="stable")
    ends = np.cumsum(sizes)
    return [_only(piece, members[ends[c] - sizes[c] : ends[c]]) for c in np.flatnonzero(sizes > cap)]
