"""What follows for covers when a network came as groups: they are the default, and factors bear their names."""

from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import Rows
from fvsviz.run.options import Options

if TYPE_CHECKING:
    from fvsviz.graph.factor_graph import FactorGraph

_NAMES: "WeakKeyDictionary[FactorGraph, list[str]]" = WeakKeyDictionary()


def default_cover(network: Network) -> str:
    """The groups, if the network is made of them. Clusters that were only added to it must be asked for."""
    return Options.cover if network.cluster_names is None else "own"


def factor_names(graph: "FactorGraph") -> list[str] | None:
    """For each factor of any cover, the name of the group with just its members, or "". None without groups."""
    network = graph.network
    if network.clusters is None or network.cluster_names is None:
        return None
    if graph not in _NAMES:
        n = network.n_vertices
        groups, factors = member_codes(network.clusters, n).tolist(), member_codes(graph.members, n).tolist()
        named = dict(zip(groups[::-1], network.cluster_names[::-1], strict=True))  # of equal groups, the first
        _NAMES[graph] = [named.get(code, "") for code in factors]
    return _NAMES[graph]


def member_codes(clusters: Rows, n_vertices: int) -> NDArray[np.uint64]:
    """A number that tells clusters apart: the 64-bit sum of random codes for their members."""
    codes = np.random.default_rng(0).integers(0, 2**64, n_vertices, np.uint64)
    running = np.concatenate([np.zeros(1, np.uint64), codes[clusters.values].cumsum()])
    return np.diff(running[clusters.starts])
