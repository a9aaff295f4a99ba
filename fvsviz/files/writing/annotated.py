"""Results as networks with vertex attributes, for Gephi and Cytoscape."""

from collections import Counter
from collections.abc import Container
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from fvsviz.covers.groups import factor_names
from fvsviz.graph.network import Network, Value
from fvsviz.kernels.arrays import IntArray

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling
    from fvsviz.graph.factor_graph import FactorGraph


def with_results(network: Network, graph: "FactorGraph | None", run: "Dismantling | None") -> Network:
    """Numbers count from 1, and a vertex has no value where none applies."""
    added: dict[str, tuple[Value, ...]] = {}
    if graph is not None:
        cluster = _largest_cluster(graph)
        added["cluster"] = _from_one(cluster)
        if (names := factor_names(graph)) is not None:
            added["group"] = tuple((names[a] or None) if a >= 0 else None for a in cluster.tolist())
    if run is not None:
        added["removed"] = tuple((run.components < 0).tolist())
        added["removal_step"] = _from_one(_places(run.order, network.n_vertices))
        added["feedback_step"] = _from_one(_places(run.trace.order, network.n_vertices))
        added["component"] = _from_one(run.components)
    alike = {name for name in network.attributes if name.lower() in added}  # Cytoscape ignores the case of columns
    return replace(network, attributes={**making_room(network, {*added, *alike}), **added})


def bipartite(network: Network, graph: "FactorGraph") -> Network:
    """The factor graph: the network's vertices, then the factors."""
    n, members = network.n_vertices, graph.members
    positions = network.positions
    if positions is not None and len(members):
        centres = np.add.reduceat(positions[members.values], members.starts[:-1]) / members.sizes[:, None]
        positions = np.concatenate([positions, centres])
    attributes: dict[str, tuple[Value, ...]] = {
        "kind": ("vertex",) * n + ("factor",) * len(members),
        "bipartite": (0,) * n + (1,) * len(members),
    }
    labels = [*network.labels, *factor_labels(graph)]
    return Network.from_edges(
        labels, members.values, members.owners + n, name=network.name, attributes=attributes, positions=positions
    )


def factor_labels(graph: "FactorGraph") -> list[str]:
    """Each factor's name if nothing else has that, and otherwise its number."""
    labels, names, prefix = graph.network.labels, factor_names(graph) or [""] * graph.n_factors, "factor "
    uses = Counter([*labels, *names])
    while any(text.startswith(prefix) for text in uses):
        prefix = "_" + prefix
    return [name if name and uses[name] == 1 else f"{prefix}{a + 1}" for a, name in enumerate(names)]


def unused(name: str, taken: Container[str], suffix: str) -> str:
    """The name, with the suffix as often as it takes to make it a new one."""
    while name in taken:
        name += suffix
    return name


def making_room(network: Network, wanted: Container[str]) -> dict[str, tuple[Value, ...]]:
    """The network's attributes, with those renamed whose names are wanted for something else."""
    attributes: dict[str, tuple[Value, ...]] = {}
    for name, values in network.attributes.items():
        free = name
        while free in wanted or (free != name and free in network.attributes) or free in attributes:
            free += " (file)"
        attributes[free] = values
    return attributes


def _largest_cluster(graph: "FactorGraph") -> IntArray:
    """The largest factor of three or more that each vertex is in; the first of equals."""
    members = graph.members
    owners, cluster = members.owners, np.full(graph.network.n_vertices, -1, np.int32)
    links = np.argsort(-members.sizes[owners], kind="stable")
    links = links[members.sizes[owners[links]] > 2]
    vertices, first = np.unique(members.values[links], return_index=True)
    cluster[vertices] = owners[links[first]]
    return cluster


def _places(order: IntArray, n: int) -> IntArray:
    places = np.full(n, -1, np.int32)
    places[order] = np.arange(len(order))
    return places


def _from_one(numbers: IntArray) -> tuple[Value, ...]:
    return tuple(number + 1 if number >= 0 else None for number in numbers.tolist())
