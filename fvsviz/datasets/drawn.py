"""A network drawn by hand, as the editor holds it and as the text that a link holds.

The text has a part for each vertex, joined by `_`: its label, x, y and the numbers of its earlier neighbours, joined
by `.`. Numbers are in base 36, and y points down. In a label, `~` stands for the `%` of an address's escapes.

>>> encode(decode("A.0.0_B.2s.0.0_C.1e.-2s.0.1"))
'A.0.0_B.2s.0.0_C.1e.-2s.0.1'
"""

import re
from typing import Any
from urllib.parse import quote, unquote

import numpy as np

from fvsviz.errors import InputError
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray

COVER = "maximal"  # it shows every clique, and needs no random choice that would change from stroke to stroke
NAME = "Your drawing"
# With short labels these keep a link under the 8,000 characters that web servers commonly take.
MOST_VERTICES, MOST_EDGES = 300, 1000
LONGEST_LABEL = 100
FARTHEST = 36**3 - 1  # from the origin, on either axis
SPACING = 80  # from a vertex to the nearest, in a network that is taken into the editor; its unit is about a pixel
EMPTY = "_"  # an address drops a parameter with no text

_VERTEX = re.compile(r"[A-Za-z0-9~-]*+(?:\.-?[0-9a-z]{1,3}){2}(?:\.[0-9a-z]{1,2})*+")
_DAMAGED = "This drawing is damaged, perhaps because its link was cut short. Ask for the link again."

Sketch = dict[str, Any]  # "vertices": [label, x, y] each, and "edges": two vertex numbers each


def fits(network: Network) -> bool:
    """Whether it is small enough to be edited by hand."""
    small = network.n_vertices <= MOST_VERTICES and network.n_edges <= MOST_EDGES
    return small and all(len(label) <= LONGEST_LABEL for label in network.labels)


def sketch_of(network: Network, positions: FloatArray) -> Sketch:
    places = (positions * (1, -1)).round().clip(-FARTHEST, FARTHEST).astype(int).tolist()
    return {
        "vertices": [[label, *place] for label, place in zip(network.labels, places, strict=True)],
        "edges": network.edges.tolist(),
    }


def at_editor_scale(layout: FloatArray) -> FloatArray:
    """A layout, which spans -1 to 1, with vertices about as far apart as people draw them."""
    gaps = np.linalg.norm(layout[:, None] - layout, axis=2)
    nearest = np.where(gaps > 0, gaps, 1.0).min(axis=1, initial=1.0)
    return layout * min(SPACING / np.median(nearest), FARTHEST / 2) if len(layout) else layout


def network_of(sketch: Any) -> Network:
    """What comes from a browser or a link is checked here."""
    vertices, edges = (sketch.get(part) if isinstance(sketch, dict) else None for part in ("vertices", "edges"))
    if not _are_rows(vertices, str, int, int) or not _are_rows(edges, int, int):
        raise InputError(_DAMAGED)
    assert vertices is not None and edges is not None
    if len(vertices) > MOST_VERTICES or len(edges) > MOST_EDGES:
        raise InputError(
            f"A drawing holds at most {MOST_VERTICES} vertices and {MOST_EDGES:,} edges. Load a file for more."
        )
    labels = [label for label, _, _ in vertices]
    if (
        len(set(labels)) < len(labels)
        or any(len(label) > LONGEST_LABEL or re.search("[\0\ud800-\udfff]", label) for label in labels)
        or any(abs(x) > FARTHEST or abs(y) > FARTHEST for _, x, y in vertices)
        or not all(0 <= v < len(labels) for edge in edges for v in edge)
    ):
        raise InputError(_DAMAGED)
    ends = np.array(edges, np.int32).reshape(-1, 2)
    positions = np.array([(x, -y) for _, x, y in vertices], np.float64).reshape(-1, 2)
    return Network.from_edges(labels, ends[:, 0], ends[:, 1], name=NAME, positions=positions)


def encode(network: Network) -> str:
    """The text of a network that `network_of` or `decode` made."""
    assert network.positions is not None
    sketch = sketch_of(network, network.positions)
    for u, v in sketch["edges"]:
        sketch["vertices"][v].append(u)
    parts = (
        ".".join([_escaped(label), *(np.base_repr(number, 36).lower() for number in numbers)])
        for label, *numbers in sketch["vertices"]
    )
    return "_".join(parts) or EMPTY


def decode(text: str) -> Network:
    vertices, edges = [], list[list[int]]()
    for v, part in enumerate([] if text in ("", EMPTY) else text.split("_")):
        if not _VERTEX.fullmatch(part):
            raise InputError(_DAMAGED)
        label, *words = part.split(".")
        x, y, *neighbours = (int(word, 36) for word in words)
        vertices.append([unquote(label.replace("~", "%")), x, y])
        edges += ([u, v] for u in neighbours)
    return network_of({"vertices": vertices, "edges": edges})


def _escaped(label: str) -> str:
    return re.sub(r"[._~]", lambda sign: f"%{ord(sign[0]):X}", quote(label, safe="")).replace("%", "~")


def _are_rows(rows: object, *types: type) -> bool:
    return isinstance(rows, list) and all(isinstance(row, list) and tuple(map(type, row)) == types for row in rows)
