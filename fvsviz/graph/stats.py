"""A network's vital figures. No kernel is used, so that the app's first page need not wait for one to compile."""

from dataclasses import dataclass

import numpy as np

from fvsviz.basics.progress import Progress
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import BoolArray, FloatArray, Rows

PATHS_AT_A_TIME = 4_000_000  # bounds the memory of counting triangles


@dataclass(frozen=True)
class Summary:
    triangles: int
    clustering: float  # the mean over all vertices of the local coefficient, which is 0 below degree 2
    components: int
    largest_component: int
    core_size: int
    cycle_rank: int


def summarise(network: Network, progress: Progress | None = None) -> Summary:
    from scipy.sparse import csgraph, csr_array

    n = network.n_vertices
    if not n:
        return Summary(0, 0.0, 0, 0, 0, 0)
    adjacency = csr_array((np.ones(len(network.neighbours), np.int8), network.neighbours, network.starts), (n, n))
    components, component = csgraph.connected_components(adjacency, directed=False)
    triangles = _triangles(network, progress or Progress())
    degrees = network.degrees.astype(np.float64)
    return Summary(
        triangles=round(triangles.sum() / 3),
        clustering=float(np.mean(2 * triangles / np.maximum(1.0, degrees * (degrees - 1)))),
        components=int(components),
        largest_component=int(np.bincount(component).max()),
        core_size=int(_in_core(network).sum()),
        cycle_rank=network.n_edges - n + int(components),
    )


def _triangles(network: Network, progress: Progress) -> FloatArray:
    """The number of triangles at each vertex."""
    from scipy.sparse import csr_array

    n = network.n_vertices
    rank = np.argsort(np.argsort(network.degrees, kind="stable"))
    owners = Rows(network.starts, network.neighbours).owners
    # With each edge pointing to its end of higher degree, a triangle has one low, one middle and one high corner.
    rising = rank[owners] < rank[network.neighbours]
    up = csr_array((np.ones(network.n_edges, np.int32), (owners[rising], network.neighbours[rising])), (n, n))
    down, fan = up.T.tocsr(), np.diff(up.indptr).astype(np.int64)
    batch = np.cumsum(up @ fan + down @ fan) // PATHS_AT_A_TIME
    bounds = [0, *(np.flatnonzero(np.diff(batch)) + 1).tolist(), n]
    triangles = np.zeros(n)
    for i in range(len(bounds) - 1):
        progress.update("Counting triangles", i / (len(bounds) - 1))
        rows = slice(bounds[i], bounds[i + 1])
        low_to_high, middle_to_high = (up[rows] @ up).multiply(up[rows]), (down[rows] @ up).multiply(up[rows])
        triangles[rows] += low_to_high.sum(axis=1) + middle_to_high.sum(axis=1)
        triangles += low_to_high.sum(axis=0)
    return triangles


def _in_core(network: Network) -> BoolArray:
    degrees = network.degrees.tolist()
    leaves = np.flatnonzero(network.degrees == 1).tolist()
    while leaves:
        leaf = leaves.pop()
        degrees[leaf] = 0
        for other in network.neighbours[network.starts[leaf] : network.starts[leaf + 1]].tolist():
            degrees[other] -= 1
            if degrees[other] == 1:
                leaves.append(other)
    return np.array(degrees) >= 2
