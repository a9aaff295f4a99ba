"""A cover as HIF, the JSON in which xgi and HyperNetX exchange hypergraphs. Its "edges" are our factors."""

import json
import math
from collections import Counter
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from fvsviz.covers.groups import factor_names
from fvsviz.files.reading.formats.hif import OWN_FILE
from fvsviz.files.writing.annotated import making_room, with_results
from fvsviz.graph.network import Network, Value

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling
    from fvsviz.graph.factor_graph import FactorGraph

KEYWORDS = ("node", "self")  # xgi passes attributes as keywords to a method that has these parameters


def hif(network: Network, graph: "FactorGraph | None" = None, run: "Dismantling | None" = None) -> bytes:
    """Without a cover, the factors are the network's own clusters, or else its edges."""
    graph = graph or _own_cover(network)
    labels, members = network.labels, graph.members
    edges = _edges(factor_names(graph) or [""] * len(members))
    document = {
        "network-type": "undirected",
        "metadata": {"name": network.name, "cover": graph.cover, **OWN_FILE},
        "nodes": _nodes(with_results(network, None, run)),
        "edges": edges,
        "incidences": [
            {"edge": edges[a]["edge"], "node": labels[v]}
            for a, v in zip(members.owners.tolist(), members.values.tolist(), strict=True)
        ],
    }
    return json.dumps(document, allow_nan=False).encode() + b"\n"


def _own_cover(network: Network) -> "FactorGraph":
    from fvsviz.pipeline import build_cover
    from fvsviz.run.options import Options

    return build_cover(network, Options(cover="edges" if network.clusters is None else "own"))


def _edges(names: list[str]) -> list[dict[str, Any]]:
    """The id of a factor is its name if no other has that, and otherwise its number from 1."""
    uses = Counter(names)
    return [
        {"edge": name} if name and uses[name] == 1 else {"edge": a + 1, **({"attrs": {"name": name}} if name else {})}
        for a, name in enumerate(names)
    ]


def _nodes(network: Network) -> list[dict[str, Any]]:
    places = {} if network.positions is None else dict(zip("xy", map(tuple, network.positions.T.tolist()), strict=True))
    network = replace(network, attributes=making_room(network, (*KEYWORDS, *places)) | places)
    return [
        {"node": label, "attrs": {name: values[v] for name, values in network.attributes.items() if _known(values[v])}}
        for v, label in enumerate(network.labels)
    ]


def _known(value: Value) -> bool:
    """JSON has no word for an infinite number."""
    return math.isfinite(value) if isinstance(value, float) else value is not None
