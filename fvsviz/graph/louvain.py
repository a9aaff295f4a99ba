"""Communities of limited size, by the Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre, 2008)."""

from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array

from fvsviz.kernels.arrays import FloatArray, IntArray, LongArray, Rows
from fvsviz.kernels.kernel import kernel

MOST_SWEEPS = 12  # on each level


def louvain(
    adjacency: Rows, sizes: IntArray, cap: int, random: np.random.Generator, go_on: Callable[[int], bool]
) -> IntArray:
    """Move nodes to the community that gains most modularity and has room; make each community a node; repeat.

    Returns each vertex's community, numbered from 0. After each sweep `go_on` gets the number of nodes in it, and
    may end the search.
    """
    n = len(sizes)
    graph = csr_array((np.ones(len(adjacency.values)), adjacency.values, adjacency.starts), (n, n))
    node_of, node_sizes = np.arange(n, dtype=np.int32), sizes.astype(np.float64)
    while graph.nnz:
        community, ended = _level(graph, node_sizes, cap, random, go_on)
        node_of, count = community[node_of], int(community.max()) + 1
        if ended or count == len(community):
            break
        links = graph.tocoo()
        graph = csr_array((links.data, (community[links.row], community[links.col])), (count, count))
        node_sizes = np.bincount(community, node_sizes).astype(np.float64)
    return node_of


def _level(
    graph: csr_array, sizes: FloatArray, cap: int, random: np.random.Generator, go_on: Callable[[int], bool]
) -> tuple[IntArray, bool]:
    n, volumes = len(sizes), graph.sum(axis=1)
    community, totals = np.arange(n, dtype=np.int32), np.array([sizes, volumes])
    starts, neighbours = graph.indptr.astype(np.int32), graph.indices.astype(np.int32)
    for _ in range(MOST_SWEEPS):
        visits = random.permutation(n)
        moved = _sweep(starts, neighbours, graph.data, sizes, volumes, cap, visits, community, totals, np.zeros(n))
        ended = not go_on(n)
        if ended or moved <= n // 200:
            break
    return np.unique(community, return_inverse=True)[1].astype(np.int32), ended


@kernel
def _sweep(
    starts: IntArray,
    neighbours: IntArray,
    weights: FloatArray,
    sizes: FloatArray,
    volumes: FloatArray,
    cap: int,
    visits: LongArray,
    community: IntArray,
    totals: FloatArray,
    ties: FloatArray,
) -> int:
    """`totals` holds each community's size and volume. `ties` is scratch: the weight from one node to each."""
    whole_volume, moved = volumes.sum(), 0
    for v in visits:
        best = old = community[v]
        totals[0, old] -= sizes[v]
        totals[1, old] -= volumes[v]
        for link in range(starts[v], starts[v + 1]):
            if neighbours[link] != v:
                ties[community[neighbours[link]]] += weights[link]
        share = volumes[v] / whole_volume
        best_gain = ties[old] - share * totals[1, old]
        for link in range(starts[v], starts[v + 1]):
            other = community[neighbours[link]]
            gain = ties[other] - share * totals[1, other]
            if ties[other] and gain > best_gain and totals[0, other] + sizes[v] <= cap:
                best, best_gain = other, gain
            ties[other] = 0.0
        community[v] = best
        totals[0, best] += sizes[v]
        totals[1, best] += volumes[v]
        moved += best != old
    return moved
