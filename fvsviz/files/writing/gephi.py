"""Positions and sizes with which Gephi shows a network, not one blot.

It draws a node with a radius of 10 unless the file gives sizes. If it does, it scales the positions along with them.
"""

import math
from typing import NamedTuple

import numpy as np

from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray

RADIUS = 10.0
GAP = 3 * RADIUS  # from a typical vertex to its nearest one
MOST_WIDENING = 8  # for the sake of that gap, where the vertices crowd in a few places
LAYOUT_REACH = 2.0  # positions no further from the origin are a layout, whose unit means nothing


class Placing(NamedTuple):
    positions: FloatArray
    scale: float  # a power of two, so that dividing by it gives the very same numbers back
    size: float  # the radius of every node


def roomy_width(n_vertices: int) -> float:
    """The width of a picture in which nodes of the usual radius stand well apart."""
    return RADIUS * (20 + 6 * math.sqrt(n_vertices))


def placing(network: Network) -> Placing | None:
    """A layout is enlarged. Other coordinates, such as those of a map, are kept, and the nodes are sized to fit."""
    positions = network.positions
    if positions is None or not len(positions):
        return None
    known = positions[np.isfinite(positions).all(axis=1)]
    width = float(np.ptp(known / 2, axis=0).max()) * 2 if len(known) else 0.0
    if not 1e-30 < width < 1e30:
        return Placing(positions, 1.0, RADIUS)
    even = roomy_width(network.n_vertices) / width
    shortfall = max(even, min(GAP / _usual_gap(known), MOST_WIDENING * even))
    scale = 2.0 ** round(math.log2(shortfall)) if abs(known).max() <= LAYOUT_REACH else 1.0
    return Placing(positions * scale, scale, float(f"{RADIUS * scale / shortfall:.3g}"))


def _usual_gap(positions: FloatArray) -> float:
    from scipy.spatial import KDTree

    distinct = np.unique(positions, axis=0)
    return max(1e-300, float(np.median(KDTree(distinct).query(distinct, 2)[0][:, 1])))
