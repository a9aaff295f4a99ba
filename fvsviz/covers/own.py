"""Covers from clusters that the user brings."""

import numpy as np

from fvsviz.covers.groups import member_codes
from fvsviz.errors import InputError
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import BoolArray, IntArray, Rows, offsets
from fvsviz.kernels.kernel import early_kernel
from fvsviz.run.task import Task


def own_clusters(task: Task) -> Rows:
    if task.network.clusters is None:
        raise InputError("The cover 'own' needs clusters, and this network has none. Load a file of clusters first.")
    return with_leftover_edges(task.network, _distinct(task.network.clusters, task.network.n_vertices))


def attribute_clusters(task: Task, name: str) -> Rows:
    """One cluster for each value of the attribute; a vertex without a value is in none."""
    numbers: dict[object, int] = {}
    values = task.network.attribute(name)
    group = [
        -1 if value in (None, "") or value != value else numbers.setdefault(value, len(numbers)) for value in values
    ]
    return with_leftover_edges(task.network, Rows.from_groups(np.array(group, np.int32)))


def _distinct(clusters: Rows, n_vertices: int) -> Rows:
    """Each cluster of two or more, once."""
    keep = np.zeros(len(clusters), np.bool_)
    keep[np.unique(member_codes(clusters, n_vertices), return_index=True)[1]] = True
    keep &= clusters.sizes >= 2
    return Rows(offsets(clusters.sizes[keep]), clusters.values[np.repeat(keep, clusters.sizes)])


def with_leftover_edges(network: Network, clusters: Rows) -> Rows:
    """The clusters, then a factor of two for each edge that lies in none."""
    of_vertex, edges = FactorGraph(network, clusters, "own").vertex_factors, network.edges
    inside = np.zeros(len(edges), np.bool_)
    _mark_inside(of_vertex.starts, of_vertex.values, edges, inside)
    return clusters + Rows.from_matrix(edges[~inside])


@early_kernel
def _mark_inside(starts: IntArray, clusters: IntArray, edges: IntArray, inside: BoolArray) -> None:
    for edge in range(len(edges)):
        u, v = edges[edge, 0], edges[edge, 1]
        i, j = starts[u], starts[v]
        while i < starts[u + 1] and j < starts[v + 1] and clusters[i] != clusters[j]:
            if clusters[i] < clusters[j]:
                i += 1
            else:
                j += 1
        inside[edge] = i < starts[u + 1] and j < starts[v + 1]
