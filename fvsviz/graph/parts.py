"""Parts of a network: some of its listed edges, or its largest component. What is known of them comes along."""

from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np

from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import BoolArray, IntArray, Rows, offsets


def with_rows(network: Network, rows: BoolArray) -> Network:
    """All of the vertices, and the edges that these rows of the edge table list."""
    assert network.edge_table is not None
    table = network.edge_table.take(rows)
    bare = Network.from_edges(network.labels, table.ends[:, 0], table.ends[:, 1])
    return replace(network, starts=bare.starts, neighbours=bare.neighbours, edge_table=table)


def largest_component(network: Network) -> Network:
    """Of several that are as large, the one with the earliest vertex. It needs no kernel."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    n = network.n_vertices
    if not n:
        return network
    matrix = csr_array((np.ones(len(network.neighbours), np.int8), network.neighbours, network.starts), (n, n))
    _, component = connected_components(matrix, directed=False)
    kept = component == component[np.bincount(component)[component].argmax()]
    return network if kept.all() else _components(network, kept)


def _components(network: Network, kept: BoolArray) -> Network:
    """No edge leads from a kept vertex to another kind."""
    number, chosen, table = (np.cumsum(kept) - 1).astype(np.int32), kept.tolist(), network.edge_table
    if table is not None:
        table = table.take(kept[table.ends[:, 0]])
        table = replace(table, ends=number[table.ends])
    return replace(
        network,
        labels=tuple(compress(network.labels, chosen)),
        starts=offsets(network.degrees[kept]),
        neighbours=number[network.neighbours[np.repeat(kept, network.degrees)]],
        attributes={name: tuple(compress(values, chosen)) for name, values in network.attributes.items()},
        positions=None if network.positions is None else network.positions[kept],
        nodes=network.nodes and tuple(compress(network.nodes, chosen)),
        edge_table=table,
        **_clusters(network, kept, number),
    )


def _clusters(network: Network, kept: BoolArray, number: IntArray) -> dict[str, Any]:
    """Those that keep a member, with their names."""
    clusters, names = network.clusters, network.cluster_names
    if clusters is None or not (stays := kept[clusters.values]).any():
        return {"clusters": None, "cluster_names": None}
    sizes = np.bincount(clusters.owners[stays], minlength=len(clusters))
    rows = Rows(offsets(sizes[sizes > 0]), number[clusters.values[stays]])
    return {"clusters": rows, "cluster_names": names and tuple(compress(names, sizes))}
