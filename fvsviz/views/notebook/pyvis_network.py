"""A network, a factor graph or a result as a `pyvis.network.Network`, whose page works offline."""

import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from urllib.parse import quote

import numpy as np
import pyvis.network
from jinja2 import Environment, FileSystemLoader

from fvsviz.dismantling.result import Dismantling
from fvsviz.files.writing.annotated import factor_labels, with_results
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import Loop
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray
from fvsviz.views import assets
from fvsviz.views.layout import factor_positions
from fvsviz.views.notebook.looks import Look, Shape, look_of
from fvsviz.views.palette import LIGHT

Item = dict[str, Any]  # a node or an edge, as vis-network takes it
SPACING = 75  # pixels between neighbouring vertices, at the scale in which vis-network sizes them
RADII = {"dot": 10, "ring": 8, "cross": 11, "square": 7}
MOST_MOVING = 1000  # nodes up to which physics is on from the start; more would not move smoothly
MOST_FACTS = 12  # lines of a tooltip
OUTLINES = {"cross": "M2 2L18 18M18 2L2 18", "loop": "M0 10H20"}


def pyvis_network(
    thing: Network | FactorGraph | Dismantling, positions: FloatArray, loop: Loop | None = None
) -> pyvis.network.Network:
    """`positions` span about -1 to 1. Only for a factor graph does `loop` need its factors."""
    network, look = thing if isinstance(thing, Network) else thing.network, look_of(thing)
    nodes, places = _vertex_nodes(thing, network, look), positions
    ring, legend = list(loop.vertices if loop else ()), list(look.legend)
    if isinstance(thing, FactorGraph):
        nodes += _factor_nodes(thing, look)
        places = np.concatenate([positions, factor_positions(thing, positions)])
        ends = np.column_stack([thing.members.values, thing.members.owners + network.n_vertices]).tolist()
        lines = {(v, a): look.factor_colours[a - network.n_vertices] for v, a in ends}
        steps = zip(ring, loop.factors if loop else (), strict=True)
        ring = [node for v, a in steps for node in (v, a + network.n_vertices)]
        legend.append((LIGHT.edge, "square", "Factor"))
    else:
        lines = {(u, v): _line_colour(thing, look, u, v) for u, v in network.edges.tolist()}
    reach = SPACING * (2 + 0.6 * math.sqrt(network.n_vertices))
    for node, (x, y) in zip(nodes, (places * (reach, -reach)).tolist(), strict=True):
        node.update(x=round(x, 1), y=round(y, 1))
    page = _blank_page(network.name, len(nodes), legend, bool(ring))
    # Assigned, since `add_edge` searches all edges each time, and `add_nodes` takes "007" for 7.
    page.nodes, page.edges = nodes, list(_edges(nodes, lines, ring))
    page.node_map = {node["id"]: node for node in nodes}
    page.node_ids = list(page.node_map)
    return page


def _vertex_nodes(thing: Network | FactorGraph | Dismantling, network: Network, look: Look) -> list[Item]:
    facts = (with_results(network, None, thing) if isinstance(thing, Dismantling) else network).attributes
    facts = dict(list(facts.items())[-MOST_FACTS:])
    nodes = []
    for v, (identifier, label) in enumerate(zip(_ids(network), network.labels, strict=True)):
        title = "\n".join([label, *(f"{name}: {values[v]}" for name, values in facts.items() if values[v] is not None)])
        nodes.append({"id": identifier, "label": label, "title": title, **_style(*look.marks[v])})
    return nodes


def _ids(network: Network) -> Iterable[Any]:
    """The caller's own whole numbers, or the labels. Where JavaScript could not use those as keys, the positions."""
    if network.nodes and all(type(node) is int and abs(node) < 2**53 for node in network.nodes):
        return network.nodes
    return range(network.n_vertices) if {"", "__proto__"} & network.numbers.keys() else network.labels


def _factor_nodes(graph: FactorGraph, look: Look) -> list[Item]:
    sizes, labels = graph.members.sizes.tolist(), factor_labels(graph)
    return [
        {
            "id": f"factor {a + 1}" if label.isdigit() or label == "__proto__" else label,
            "title": f"{label}\n{size:,} members",
            **_style(look.factor_colours[a], "square"),
            **({"size": 4} if size == 2 else {}),
        }
        for a, (label, size) in enumerate(zip(labels, sizes, strict=True))
    ]


def _style(colour: str, shape: Shape) -> Item:
    """vis-network has no ring and no cross of its own."""
    style: Item = {"shape": shape, "color": colour, "size": RADII[shape]}
    if shape == "ring":
        return style | {"shape": "dot", "color": {"background": LIGHT.background, "border": colour}, "borderWidth": 2}
    return style | {"shape": "image", "image": _symbol(colour, shape)} if shape == "cross" else style


def _symbol(colour: str, shape: str) -> str:
    """The address of a mark as an image."""
    drawn = {
        "dot": f"<circle cx='10' cy='10' r='9' fill='{colour}'/>",
        "ring": f"<circle cx='10' cy='10' r='7' fill='none' stroke='{colour}' stroke-width='3'/>",
        "square": f"<path d='M3 3H17V17H3z' fill='{colour}'/>",
    }.get(shape) or f"<path d='{OUTLINES[shape]}' stroke='{colour}' stroke-width='5'/>"
    svg = f"<svg xmlns='http://www.w3.org/2000/svg' width='80' height='80' viewBox='0 0 20 20'>{drawn}</svg>"
    return "data:image/svg+xml," + quote(svg, " '=/:")


def _line_colour(thing: Network | Dismantling, look: Look, u: int, v: int) -> str:
    if isinstance(thing, Network):
        return LIGHT.edge
    return LIGHT.grid if "cross" in (look.marks[u][1], look.marks[v][1]) else look.marks[u][0]


def _edges(nodes: list[Item], lines: dict[tuple[int, int], str], ring: list[int]) -> Iterable[Item]:
    """Each spring is at rest at its drawn length, so that physics keeps our layout until a node is pulled."""
    legs = {(min(leg), max(leg)) for leg in zip(ring, ring[1:] + ring[:1], strict=True)}
    width = max(6, round(math.sqrt(len(nodes)) / 2))  # so that it still shows when all of a large picture does
    for u, v in [*(line for line in lines if line not in legs), *sorted(legs)]:
        one, other = nodes[u], nodes[v]
        length = round(math.hypot(one["x"] - other["x"], one["y"] - other["y"]))
        edge = {"from": one["id"], "to": other["id"], "length": max(1, length)}
        if (u, v) in legs:  # a leg that is no edge passes through a cluster
            yield edge | {"color": LIGHT.text, "width": width, "dashes": (u, v) not in lines}
        else:
            yield edge | {"color": lines[u, v]}


def _blank_page(name: str, n_nodes: int, legend: list[tuple[str, Shape, str]], looped: bool) -> pyvis.network.Network:
    """It keeps pyvis's own options, so that `toggle_physics`, `show_buttons` and the like work on it."""
    page = pyvis.network.Network(heading=name, cdn_resources="in_line")
    page.barnes_hut(gravity=-150, central_gravity=0, spring_strength=0.05, damping=0.4)
    page.toggle_physics(n_nodes <= MOST_MOVING)
    page.toggle_stabilization(False)
    page.options.edges.smooth.enabled = False
    page.inherit_edge_colors(False)
    page.options.layout = {"improvedLayout": False}
    page.options.nodes = {"font": {"color": LIGHT.text, "strokeWidth": 3}}
    page.templateEnv = Environment(loader=FileSystemLoader([Path(__file__).parent, page.template_dir]), autoescape=True)
    entries = [*legend, *([(LIGHT.text, "loop", "A long loop")] if looped else [])]
    page.templateEnv.globals.update(legend=[(_symbol(*mark), text) for *mark, text in entries], vis=_in_ascii())
    page.path = "pyvis.html"
    page.prep_notebook()
    return page


def _in_ascii() -> str:
    """pyvis writes files in the system's encoding, which may lack the few other letters in vis-network."""
    return assets.vis_network().data.decode().encode("ascii", "backslashreplace").decode()
