"""What the browser needs to draw a network and its factor graph. Nothing here calls a kernel."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray
from fvsviz.views import assets
from fvsviz.views.colouring import Colouring
from fvsviz.views.glossary import TERMS
from fvsviz.views.packing import Part, Properties, once, pack

if TYPE_CHECKING:
    from fvsviz.graph.factor_graph import FactorGraph
    from fvsviz.graph.long_loops import Loop

Pane = Literal["network", "factors"]

MAX_VERTICES = 150_000
MAX_EDGES = 1_000_000
_EXPLAINED = ("2-core", "pruned", "factor", "long loop", "cap", "cluster", "component", "removal probability")


@dataclass(frozen=True)
class Marks:
    """What a picture points out."""

    loop: "Loop | None" = None
    folded: "Sequence[Loop]" = ()
    removed: Sequence[int] = ()


def drawable(network: Network) -> bool:
    """Whether the whole network is drawn. If not, it needs no layout, and only its neighbourhoods are shown."""
    return network.n_vertices <= MAX_VERTICES and network.n_edges <= MAX_EDGES


def picture_properties(
    graph: "Network | FactorGraph",
    positions: FloatArray | None,
    panes: Sequence[Pane],
    colours: Sequence[Colouring],
    marks: Marks,
) -> Properties:
    network = graph if isinstance(graph, Network) else graph.network
    return {
        **stage_properties(network, positions),
        "cover": None if isinstance(graph, Network) else cover_properties(graph, positions),
        "panes": list(panes),
        "colours": [_colouring(colouring) for colouring in colours],
        "loop": loop_properties(marks.loop),
        "folded": [[int(v) for v in loop.vertices] for loop in marks.folded],
        "removed": pack(vertices=np.array(marks.removed, np.int32)) if len(marks.removed) else None,
    }


def stage_properties(network: Network, positions: FloatArray | None) -> Properties:
    """What pictures and players share."""
    return {
        "vis": assets.vis_network(),
        "network": _network(network),
        "layout": pack(positions=positions) if positions is not None and drawable(network) else None,
        "limits": {"vertices": MAX_VERTICES, "edges": MAX_EDGES},
        "terms": {term: TERMS[term] for term in _EXPLAINED},
    }


def cover_properties(factor_graph: "FactorGraph", positions: FloatArray | None) -> Part | str:
    """The browser makes the cover by edges itself."""
    if factor_graph.cover == "edges":
        return factor_graph.cover
    placed = positions if drawable(factor_graph.network) else None
    parts, key = _cover_parts(factor_graph), None if placed is None else hash(placed.tobytes())
    if key not in parts:
        from fvsviz.views.layout import factor_positions

        members = factor_graph.members
        squares = None if placed is None else factor_positions(factor_graph, placed)
        parts[key] = pack(sizes=members.sizes, members=members.values, positions=squares)
    return parts[key]


def loop_properties(loop: "Loop | None") -> Properties | None:
    if loop is None:
        return None
    return {"vertices": [int(v) for v in loop.vertices], "factors": [int(a) for a in loop.factors]}


@once
def _cover_parts(factor_graph: "FactorGraph") -> dict[int | None, Part]:
    return {}


@once
def _network(network: Network) -> Part:
    return pack(name=network.name, labels=network.labels, ends=network.edges)


@once
def _colouring(colouring: Colouring) -> Properties:
    values = colouring.values
    details = {"names": colouring.names, "colours": colouring.colours, "limits": list(map(float, colouring.limits))}
    return {
        "kind": colouring.kind,
        "title": colouring.title,
        "missing": colouring.missing,
        "data": None if values is None else pack(values=values, **details),
    }
