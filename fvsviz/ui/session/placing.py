"""Where a visitor's vertices stand: at the file's positions or in a computed layout, apart from those they dragged."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray
from fvsviz.ui.session.visitor import Visitor, current
from fvsviz.ui.work import jobs, waiting
from fvsviz.views.drawing import drawable, moved_properties
from fvsviz.views.layout.vertices import has_positions, layout, unfitted
from fvsviz.views.packing import Properties, once

FARTHEST = 1e3  # from the middle of a layout, which spans -1 to 1


def shown(network: Network, positions: FloatArray | None) -> tuple[FloatArray | None, Properties]:
    """The layout to draw in place of the network's usual `positions`, and what more its view must know."""
    visitor = current()
    if positions is None or network.shape_key != visitor.network.shape_key:
        return positions, {}
    properties = moved_properties(visitor.moved)
    if has_positions(network):
        properties["positions"] = "computed" if visitor.computed_layout else "file"
        if visitor.computed_layout:
            return waiting.wait(jobs.layout(_unplaced(network)), "Computing a layout"), properties
    return positions, properties


def hear(event: object) -> bool:
    """Take in a view's event, if it is about positions. It comes from the browser, so it is checked."""
    visitor = current()
    match event:
        case {"type": "positions", "choice": choice}:
            visitor.computed_layout, visitor.moved = choice == "computed", {}
        case {"type": "moved", "vertices": list(vertices), "positions": list(values)}:
            visitor.moved = {
                v: (float(x), float(y))
                for v, x, y in zip(vertices, values[::2], values[1::2], strict=False)
                if type(v) is int and 0 <= v < visitor.network.n_vertices and _is_near(x) and _is_near(y)
            }
        case _:
            return False
    return True


def exported(visitor: Visitor, network: Network) -> tuple[Network, FloatArray | None]:
    """The network and its layout as the visitor sees them. A file's own positions keep their units."""
    if visitor.computed_layout:
        network = _unplaced(network)
    positions = visitor.ledger.results().get(jobs.layout_key(network))
    if not (visitor.moved or visitor.computed_layout) or not drawable(network):
        return network, positions
    positions = _with(layout(network) if positions is None else positions, visitor.moved)
    if network.positions is None or not has_positions(network):
        return _unplaced(network), positions
    own, moved = network.positions.copy(), list(visitor.moved)
    own[moved] = unfitted(positions[moved], network.positions)
    return replace(network, positions=own), positions


def _with(positions: FloatArray, moved: Mapping[int, tuple[float, float]]) -> FloatArray:
    positions = positions.copy()
    positions[list(moved)] = np.reshape(list(moved.values()), (-1, 2))
    return positions


def _is_near(value: object) -> bool:
    return isinstance(value, int | float) and abs(value) < FARTHEST


@once
def _unplaced(network: Network) -> Network:
    return replace(network, positions=None)
