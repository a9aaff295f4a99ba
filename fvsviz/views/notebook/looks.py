"""The colours and shapes of the browser's pictures, for those that are drawn without our JavaScript."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from fvsviz.basics.words import counted
from fvsviz.dismantling.result import Dismantling
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.network import Network
from fvsviz.views.palette import LIGHT

Shape = Literal["dot", "ring", "cross", "square"]
GROUP_COLOURS = LIGHT.categories[:-1]  # vermilion is kept for what is removed


@dataclass(frozen=True)
class Look:
    marks: list[tuple[str, Shape]]  # the colour and the shape of each vertex
    legend: list[tuple[str, Shape, str]]
    factor_colours: list[str] = field(default_factory=list)


def look_of(thing: Network | FactorGraph | Dismantling) -> Look:
    """A network is plain, a cover shows its clusters, and a result its pieces."""
    if isinstance(thing, Network):
        return Look([(LIGHT.blue, "dot")] * thing.n_vertices, [(LIGHT.blue, "dot", "Vertex")])
    return _by_cluster(thing) if isinstance(thing, FactorGraph) else _by_piece(thing)


def _by_cluster(graph: FactorGraph) -> Look:
    """As in `web/graph.js`, clusters take the colours in turn, and skip those of the clusters that they meet."""
    n, count = graph.network.n_vertices, len(GROUP_COLOURS)
    marks: list[tuple[str, Shape]] = [(LIGHT.muted, "ring")] * n
    colours, used, largest = [LIGHT.edge] * graph.n_factors, [0] * n, [0] * n
    for turn, a in enumerate(np.flatnonzero(graph.members.sizes > 2).tolist()):
        members = graph.members[a].tolist()
        choices = ((turn + step) % count for step in range(count))
        choice = next((each for each in choices if not any(used[v] >> each & 1 for v in members)), turn % count)
        colours[a] = GROUP_COLOURS[choice]
        for v in members:
            used[v] |= 1 << choice
            if len(members) > largest[v]:
                marks[v], largest[v] = (colours[a], "dot"), len(members)
    legend: list[tuple[str, Shape, str]] = [
        (LIGHT.blue, "dot", "Vertex, in the colour of its cluster"),
        (LIGHT.muted, "ring", "In no cluster of three or more"),
    ]
    return Look(marks, legend, colours)


def _by_piece(result: Dismantling) -> Look:
    pieces = result.components
    sizes = np.bincount(pieces[pieces >= 0]).tolist()
    marks: list[tuple[str, Shape]] = [
        (GROUP_COLOURS[piece % len(GROUP_COLOURS)], "dot") if size > 1 else (LIGHT.muted, "ring")
        for piece, size in enumerate(sizes)
    ]
    marks.append((LIGHT.vermilion, "cross"))  # the last, for the piece -1
    legend: list[tuple[str, Shape, str]] = [
        (LIGHT.blue, "dot", f"{counted(len(sizes), 'piece')}, the largest of {result.largest_component:,}"),
        (LIGHT.muted, "ring", "Alone"),
        (*marks[-1], f"{len(result.order):,} removed"),
    ]
    return Look([marks[piece] for piece in pieces.tolist()], legend)
