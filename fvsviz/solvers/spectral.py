"""GND (Ren, Gleinig, Helbing and Antulov-Fantulin, "Generalized network dismantling", 2019)."""

import math

import numpy as np

from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray, LongArray
from fvsviz.kernels.kernel import kernel
from fvsviz.run.task import Task
from fvsviz.solvers.cutting import Cut, Piece, cut_until_capped
from fvsviz.solvers.trace import Trace

ITERATIONS = 60  # times (ln n)^1.5. The vector need not converge: five times as many give no better answers
LINKS_PER_REPORT = 50_000_000
MOST_WEIGHT = 1000.0  # of a vertex in the Laplacian, over the lightest: beyond it the iteration would hardly move


def spectral_cuts(task: Task, factor_graph: FactorGraph) -> Trace:
    """Halve the largest component by the signs of a Laplacian's second eigenvector, and cover the edges across."""
    random = task.random("spectral")

    def choose(piece: Piece) -> Cut:
        side = _second_eigenvector(task, piece, random) >= 0
        edges = piece.adjacency.tocoo()
        across = side[edges.row] & ~side[edges.col]
        ones, others = edges.row[across].astype(np.int32), edges.col[across].astype(np.int32)
        held = np.bincount(np.concatenate([ones, others]), minlength=len(side))
        merits = np.diff(piece.adjacency.indptr) / piece.costs
        cover = np.flatnonzero(_vertex_cover(ones, others, piece.costs, np.lexsort((merits, held / piece.costs))))
        if len(cover) == 0:  # only edges between protected vertices cross
            cover = np.argmax(merits, keepdims=True)
        cover = cover[np.argsort(-held[cover], kind="stable")]
        return Cut(len(side), cover.astype(np.int32), held[cover].astype(np.float64))

    return cut_until_capped(task, factor_graph, choose)


def _second_eigenvector(task: Task, piece: Piece, random: np.random.Generator) -> FloatArray:
    """By power iteration, on the Laplacian in which an edge weighs the costs of its ends, less 1."""
    n, adjacency = len(piece.costs), piece.adjacency
    starts, neighbours = adjacency.indptr.astype(np.int32), adjacency.indices.astype(np.int32)
    costs = np.minimum(piece.costs / piece.costs.min(), MOST_WEIGHT)
    weights = np.repeat(costs, np.diff(starts)) + costs[neighbours] - 1
    weights /= 2 * np.add.reduceat(weights, starts[:-1]).max()  # so that no eigenvalue is above 1
    vector, left = random.uniform(-1, 1, n), math.ceil(ITERATIONS * math.log(n) ** 1.5)
    while left > 0:
        task.progress.update(task.progress.stage, task.progress.fraction)
        rounds = min(left, 1 + LINKS_PER_REPORT // len(neighbours))
        _iterate(starts, neighbours, weights, vector, rounds)
        left -= rounds
    return vector


@kernel
def _iterate(starts: IntArray, neighbours: IntArray, weights: FloatArray, vector: FloatArray, rounds: int) -> None:
    n, fresh = len(vector), np.empty(len(vector))
    for _ in range(rounds):
        total, largest = 0.0, 1e-300
        for v in range(n):
            value = vector[v]
            for link in range(starts[v], starts[v + 1]):
                value += weights[link] * (vector[neighbours[link]] - vector[v])
            fresh[v] = value
            total += value
            largest = max(largest, abs(value))
        for v in range(n):
            vector[v] = (fresh[v] - total / n) / largest


@kernel
def _vertex_cover(ones: IntArray, others: IntArray, costs: FloatArray, least_useful: LongArray) -> BoolArray:
    """Bar-Yehuda and Even's cover, at most twice the cheapest, without the vertices that it does not need."""
    unpaid, n = costs.copy(), len(costs)
    for edge in range(len(ones)):
        price = min(unpaid[ones[edge]], unpaid[others[edge]])
        if price < np.inf:
            unpaid[ones[edge]] -= price
            unpaid[others[edge]] -= price
    # Each vertex's edges, as a linked list of half edges.
    first, following = np.full(n, -1), np.empty(2 * len(ones), np.int64)
    for half in range(len(following)):
        v = others[half // 2] if half % 2 else ones[half // 2]
        following[half], first[v] = first[v], half
    cover = unpaid <= 0
    for v in least_useful:
        half, needed = first[v], False
        while half >= 0 and not needed:
            needed = not cover[ones[half // 2] if half % 2 else others[half // 2]]
            half = following[half]
        cover[v] &= needed
    return cover
