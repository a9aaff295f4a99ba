"""The layout of a network: each component by the method that suits its size, then all of them side by side."""

import numpy as np

from fvsviz.basics.progress import Progress
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray, IntArray, Rows, offsets
from fvsviz.views.layout.stress import stress_layout
from fvsviz.views.layout.tiling import tile
from fvsviz.views.packing import once

SMALL = 300  # vertices in a component that still gets the tidy layout
PAIR_BUDGET = 400_000  # vertex pairs in all such components together
TINY = 4  # components up to this size have so few shapes that they never count against the budget
STAGE = "Laying out"


def layout(network: Network, progress: Progress | None = None) -> FloatArray:
    """One (x, y) a vertex, y pointing up, centred, with the longer side spanning -1 to 1.

    Positions that the network brings are kept, unless some are missing or most of them coincide.
    """
    if network.n_vertices == 0:
        return np.zeros((0, 2))
    if network.positions is not None and has_positions(network):
        return _fitted(network.positions)
    progress = progress or Progress()
    progress.update(STAGE, 0.0)
    order, bounds, adjacency = _by_component(network)
    placed = _place_components(bounds, adjacency, progress)
    positions = np.empty_like(placed)
    positions[order] = tile(placed, bounds)
    return _fitted(positions)


@once
def has_positions(network: Network) -> bool:
    """Whether it brings positions that are fit to draw."""
    positions = network.positions
    if positions is None or not np.isfinite(positions).all():
        return False
    return 2 * len(np.unique(positions[:, 0] + 1j * positions[:, 1])) > len(positions)


def unfitted(positions: FloatArray, own: FloatArray) -> FloatArray:
    """From the units of a layout back to those of the network's `own` positions."""
    low, high = own.min(axis=0) / 2, own.max(axis=0) / 2
    return positions * ((high - low).max() or 1.0) + (low + high)


def _fitted(positions: FloatArray) -> FloatArray:
    low, high = positions.min(axis=0) / 2, positions.max(axis=0) / 2
    return (positions - (low + high)) / ((high - low).max() or 1.0)


def _by_component(network: Network) -> tuple[IntArray, IntArray, Rows]:
    """The vertices sorted by component, largest first; where each component starts; the adjacency in that order."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    n = network.n_vertices
    matrix = csr_array((np.ones(len(network.neighbours), np.int8), network.neighbours, network.starts), (n, n))
    _, labels = connected_components(matrix, directed=False)
    sizes = np.bincount(labels)
    order = np.lexsort((labels, -sizes[labels])).astype(np.int32)
    place = np.empty(n, np.int32)
    place[order] = np.arange(n, dtype=np.int32)
    rows = matrix[order]
    return order, offsets(np.sort(sizes)[::-1]), Rows(rows.indptr.astype(np.int32), place[rows.indices])


def _place_components(bounds: IntArray, adjacency: Rows, progress: Progress) -> FloatArray:
    """Each component about its own origin, with neighbouring vertices roughly one unit apart."""
    n, sizes = len(adjacency), np.diff(bounds).astype(np.int64)
    pairs_from_here = np.cumsum(np.where(sizes > TINY, sizes**2, 0)[::-1])[::-1]
    placed = np.zeros((n, 2))
    known: dict[bytes, FloatArray] = {}
    for index in range(int((sizes > 1).sum())):
        first, last = int(bounds[index]), int(bounds[index + 1])
        starts = adjacency.starts[first : last + 1]
        component = Rows(starts - starts[0], adjacency.values[starts[0] : starts[-1]] - np.int32(first))
        shape = component.starts.tobytes() + component.values.tobytes()
        if shape not in known:
            progress.update(STAGE, first / n)
            if last - first <= SMALL and pairs_from_here[index] <= PAIR_BUDGET:
                known[shape] = stress_layout(component, thorough=index < 8)
            else:
                known[shape] = _force_layout(component, n, first, progress)
        placed[first:last] = known[shape]
    return placed


def _force_layout(component: Rows, n: int, first: int, progress: Progress) -> FloatArray:
    from fvsviz.views.layout.forces import force_layout

    return force_layout(component, n, lambda done: progress.update(STAGE, (first + done * len(component)) / n))
