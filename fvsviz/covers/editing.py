"""Edits to a cover. Each names vertices, not factors, so it can be applied to any cover of the network."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from fvsviz.covers.own import with_leftover_edges
from fvsviz.errors import InputError
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import BoolArray, Rows, offsets


class Edit(NamedTuple):
    makes: bool  # a factor of these vertices; otherwise it dissolves the factor that has just these
    vertices: tuple[int, ...]  # in ascending order


def make(vertices: Iterable[int]) -> Edit:
    """A new factor, which takes in every factor within it. Nothing changes if a larger one holds it already."""
    return Edit(True, tuple(sorted(set(map(int, vertices)))))


def new_factor(graph: FactorGraph, vertices: Iterable[int]) -> Edit:
    """The same, but refused if it would change nothing."""
    edit = make(vertices)
    if len(edit.vertices) < 2:
        raise InputError("A factor needs two vertices or more. Select some first.")
    shared = _shared_members(graph.network, graph.members, edit.vertices)
    if (shared == len(edit.vertices)).any():
        raise InputError("One factor holds all of these vertices already. To split it, dissolve it first.")
    return edit


def merge(members: Rows, factors: Iterable[int]) -> Edit:
    return make(v for factor in factors for v in members[factor])


def dissolve(members: Rows, factor: int) -> Edit:
    return make(members[factor])._replace(makes=False)


def edited(network: Network, members: Rows, edits: Iterable[Edit]) -> Rows:
    """The cover after these edits, in which each edge that is left over is a factor of two."""
    for edit in edits:
        members = _apply(network, members, edit)
    return with_leftover_edges(network, members)


def _shared_members(network: Network, members: Rows, vertices: Iterable[int]) -> np.ndarray:
    """How many of these vertices each factor has."""
    chosen = np.zeros(network.n_vertices, np.int8)
    chosen[list(vertices)] = 1
    return np.diff(offsets(chosen[members.values])[members.starts])


def _apply(network: Network, members: Rows, edit: Edit) -> Rows:
    shared = _shared_members(network, members, edit.vertices)
    within, around = shared == members.sizes, shared == len(edit.vertices)
    if not edit.makes:
        return _without(members, within & around)
    if len(edit.vertices) < 2 or (around & ~within).any():
        return members
    return _without(members, within) + Rows.from_lists([edit.vertices])


def _without(members: Rows, gone: BoolArray) -> Rows:
    return Rows(offsets(members.sizes[~gone]), members.values[np.repeat(~gone, members.sizes)])
