"""Taking an edit of the drawing: the network changes, and the visitor's choices follow it as far as they can."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from fvsviz.datasets import drawn
from fvsviz.graph.network import Network
from fvsviz.ui import choices
from fvsviz.ui.session import hand_covers, portable, state
from fvsviz.ui.session.visitor import current

MOST_REMEMBERED = 500  # as many steps as the editor can undo
Covers = tuple[str, list[str]]  # the chosen one, and those by hand


@dataclass
class _Edits:
    stamp: str = ""  # the editor's name for the last one
    text: str = ""  # the drawing that it left
    covers: Covers | None = None  # and the covers
    earlier: dict[Hashable, Covers] = field(default_factory=dict)  # by network, so that undo brings them back


def stamp() -> str | None:
    """That of the edit which made the network, if one did."""
    edits = _edits()
    return edits.stamp if state.source().get("drawn") == edits.text else None


def take(sketch: Any, stamp: str) -> None:
    text, edits, before = drawn.encode(drawn.network_of(sketch)), _edits(), state.network()
    covers = _covers()
    if covers != edits.covers:  # chosen since, and so not to be undone with the drawing
        edits.earlier.clear()
    edits.earlier = dict(list(edits.earlier.items())[-MOST_REMEMBERED:]) | {_shape(before): covers}
    changed = portable.option_values(state.options(), unless=current().initial)
    state.open_drawn(text)
    network = state.network()
    if _shape(network) in edits.earlier:
        _choose(edits.earlier[_shape(network)])
    elif network.n_vertices and drawn.fits(before):
        _choose(covers)
        hand_covers.renumber([network.numbers.get(label, -1) for label in before.labels])
    changed.pop("start", None)  # vertex numbers
    _keep_usable(changed | {"cover": state.options().cover})
    edits.stamp, edits.text, edits.covers = stamp, text, _covers()


def _edits() -> _Edits:
    return st.session_state.setdefault("redrawing.edits", _Edits())


def _shape(network: Network) -> Hashable:
    return network.shape_key, hash(network.labels)


def _covers() -> Covers:
    return state.options().cover, hand_covers.named()


def _choose(covers: Covers) -> None:
    state.set_options(cover=covers[0])
    if covers[1]:
        choices.cover.NAMED.set(covers[1])


def _keep_usable(values: dict[str, Any]) -> None:
    """A drawing has no attributes or groups, and may have lost a vertex that was protected."""
    visitor = current()
    visitor.options, _ = portable.with_options(visitor.initial, values, visitor.network)
