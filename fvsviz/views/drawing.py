"""What the browser needs to draw a network and its factor graph. Nothing here calls a kernel."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

from fvsviz.covers.groups import factor_names
from fvsviz.graph.network import Network, Value
from fvsviz.kernels.arrays import FloatArray, IntArray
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
_REGION = "A community: vertices with many edges among them. Click its disc to see them."
MOST_ATTRIBUTES = 24
MOST_VALUES = 2_000_000  # of the attributes that are offered as sizes and labels, all together


@dataclass(frozen=True)
class Side:
    """One of two covers that stand side by side."""

    title: str
    cover: "FactorGraph"
    marked: IntArray  # the factors that the other cover lacks
    loop: "Loop | None" = None


@dataclass(frozen=True)
class Selection:
    vertices: tuple[int, ...] = ()
    factors: tuple[int, ...] = ()


@dataclass(frozen=True)
class Marks:
    """What a picture points out."""

    loop: "Loop | None" = None
    folded: "Sequence[Loop]" = ()
    removed: Sequence[int] = ()
    loops: "Sequence[Loop]" = ()  # each in a colour of its own
    sides: Sequence[Side] = ()
    selection: Selection | None = None  # given one, a click selects


def drawable(network: Network) -> bool:
    """Whether the whole network is drawn. If not, it needs no layout, and is shown by its regions."""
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
        "loops": [loop_properties(loop) for loop in marks.loops],
        "sides": [_side(side, positions) for side in marks.sides],
        "selection": marks.selection and {name: list(map(int, ids)) for name, ids in vars(marks.selection).items()},
        "folded": [[int(v) for v in loop.vertices] for loop in marks.folded],
        "removed": pack(vertices=np.array(marks.removed, np.int32)) if len(marks.removed) else None,
    }


def stage_properties(network: Network, positions: FloatArray | None) -> Properties:
    """What pictures and players share."""
    return {
        "vis": assets.vis_network(),
        "network": _network(network),
        "layout": pack(positions=positions) if positions is not None and drawable(network) else None,
        "isLarge": not drawable(network),
        "attributes": _attributes(network),
        "terms": {"region": _REGION} | {term: TERMS[term] for term in _EXPLAINED},
    }


def moved_properties(moved: Mapping[int, tuple[float, float]]) -> Properties:
    """The vertices that the user has dragged. A view that gets these reports each further drag."""
    return {"moved": pack(vertices=np.array(list(moved), np.int32), positions=np.array(list(moved.values()), float))}


def cover_properties(factor_graph: "FactorGraph", positions: FloatArray | None) -> Part | str:
    """The browser makes the cover by edges itself."""
    if factor_graph.is_the_network and factor_names(factor_graph) is None:
        return "edges"
    placed = positions if drawable(factor_graph.network) else None
    parts, key = _cover_parts(factor_graph), None if placed is None else hash(placed.tobytes())
    if key not in parts:
        from fvsviz.views.layout import factor_positions

        members = factor_graph.members
        squares = None if placed is None else factor_positions(factor_graph, placed)
        parts[key] = pack(
            sizes=members.sizes, members=members.values, positions=squares, names=factor_names(factor_graph)
        )
    return parts[key]


def loop_properties(loop: "Loop | None") -> Properties | None:
    if loop is None:
        return None
    return {"vertices": [int(v) for v in loop.vertices], "factors": [int(a) for a in loop.factors]}


def _side(side: Side, positions: FloatArray | None) -> Properties:
    return {
        "title": side.title,
        "cover": cover_properties(side.cover, positions),
        "marked": pack(factors=np.asarray(side.marked, np.int32)),
        "loop": loop_properties(side.loop),
    }


@once
def _attributes(network: Network) -> list[Properties]:
    """The browser fetches one only when it is chosen."""
    offered = []
    for name in list(network.attributes)[: min(MOST_ATTRIBUTES, MOST_VALUES // max(1, network.n_vertices))]:
        values = [_finite(value) for value in network.attributes[name]]
        kinds = set(map(type, values)) - {type(None)}
        offered.append({"name": name, "isNumber": bool(kinds) and kinds <= {int, float}, "data": pack(values=values)})
    return offered


def _finite(value: Value) -> Value:
    """JSON has no infinity, and the browser rounds whole numbers of over 53 bits."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    return str(value) if isinstance(value, int) and abs(value) > 2**53 else value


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
