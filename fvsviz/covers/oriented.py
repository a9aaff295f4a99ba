"""Each edge stored once, at its end of lower degree.

Every clique is then found from its lowest vertex, and no list is longer than sqrt(2 * edges), even at a hub.
"""

import numpy as np

from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import IntArray, LongArray, Rows
from fvsviz.kernels.kernel import early_kernel


def upward_neighbours(network: Network, tie_break: LongArray, group: IntArray | None = None) -> Rows:
    """The neighbours of higher degree, leaving out those in the same `group`. `tie_break` is a permutation."""
    n = network.n_vertices
    rank = network.degrees.astype(np.int64) * n + tie_break
    starts, values = np.zeros(n + 1, np.int32), np.empty(network.n_edges + 1, np.int32)
    _orient(
        network.starts,
        network.neighbours,
        rank,
        np.arange(n, dtype=np.int32) if group is None else group,
        starts,
        values,
    )
    return Rows(starts, values[: starts[-1]])


@early_kernel
def _orient(
    starts: IntArray, neighbours: IntArray, rank: LongArray, group: IntArray, up_starts: IntArray, up: IntArray
) -> None:
    count = 0
    for v in range(len(rank)):
        for link in range(starts[v], starts[v + 1]):
            u = neighbours[link]
            up[count] = u
            count += (rank[u] > rank[v]) & (group[u] != group[v])
        up_starts[v + 1] = count
