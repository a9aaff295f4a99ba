"""Factors stand amid their members, clear of the vertices and of each other."""

from typing import TYPE_CHECKING

import numpy as np

from fvsviz.kernels.arrays import FloatArray

if TYPE_CHECKING:
    from fvsviz.graph.factor_graph import FactorGraph

FEW = 1500  # nodes up to which each factor is given visible room
GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


def factor_positions(factor_graph: "FactorGraph", positions: FloatArray) -> FloatArray:
    """One (x, y) a factor, in the units of `positions`: the mean of its members, or the nearest free spot."""
    members = factor_graph.members
    if len(members) == 0:
        return np.zeros((0, 2))
    vertices = positions[:, 0] + 1j * positions[:, 1]
    centres = np.add.reduceat(vertices[members.values], members.starts[:-1]) / members.sizes
    extent = float(np.ptp(positions, axis=0).max()) or 1.0
    count = len(vertices) + len(centres)
    if count <= FEW:
        order = np.argsort(-members.sizes, kind="stable")
        centres[order] = _with_room(centres[order], vertices, extent * min(0.04, 0.25 / np.sqrt(count)))
    else:
        centres = _in_free_cells(centres, vertices, extent * 0.02 / np.sqrt(count))
    return np.column_stack([centres.real, centres.imag])


def _sunflower(turns: np.ndarray) -> np.ndarray:
    """Evenly spread points, about one apart, from the origin outwards."""
    return 0.6 * np.sqrt(turns) * np.exp(1j * GOLDEN_ANGLE * turns)


def _with_room(centres: np.ndarray, vertices: np.ndarray, room: float) -> np.ndarray:
    """Each in turn takes the nearest spot with `room` around it, or else the roomiest one nearby."""
    taken = np.concatenate([vertices, centres])
    nearby = 0.4 * room * _sunflower(np.arange(40))
    for index in range(len(vertices), len(taken)):
        others = taken[:index] - taken[index]
        others = others[np.abs(others) < 3 * room]
        spots = nearby * np.exp(1j * index)
        taken[index] += spots[np.abs(spots[:, None] - others).min(axis=1, initial=room).argmax()]
    return taken[len(vertices) :]


def _in_free_cells(centres: np.ndarray, vertices: np.ndarray, cell: float) -> np.ndarray:
    """Those that share a cell of a fine grid with another node move outwards until they have one of their own."""
    placed, waiting = centres.copy(), np.arange(len(centres))
    taken = np.unique(_cell_numbers(vertices - vertices[0], cell))
    random, reach = np.random.default_rng(0), 4.0
    while len(waiting):
        cells, first = np.unique(_cell_numbers(placed[waiting] - vertices[0], cell), return_index=True)
        places = np.searchsorted(taken, cells)
        free = taken[np.minimum(places, len(taken) - 1)] != cells
        taken = np.insert(taken, places[free], cells[free])
        waiting = np.delete(waiting, first[free])
        placed[waiting] = centres[waiting] + cell * _sunflower(1 + reach * random.random(len(waiting)))
        reach *= 2
    return placed


def _cell_numbers(points: np.ndarray, cell: float) -> np.ndarray:
    return (np.rint(points.real / cell).astype(np.int64) << 32) + np.rint(points.imag / cell).astype(np.int64)
