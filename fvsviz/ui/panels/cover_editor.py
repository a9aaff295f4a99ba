"""Editing the cover by hand: the selection, the four buttons, the name, and what the edits have gained."""

from collections.abc import Callable

import streamlit as st

from fvsviz.covers import editing
from fvsviz.errors import InputError
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.run.strategies import ALGORITHMS, cover_title
from fvsviz.ui.panels import folding
from fvsviz.ui.panels.cover_screen import Screen, key_of, options_for
from fvsviz.ui.session import hand_covers
from fvsviz.ui.widgets import synced, text
from fvsviz.ui.widgets.selecting import Selecting
from fvsviz.ui.work import jobs, waiting
from fvsviz.views.drawing import drawable
from fvsviz.views.two_covers import Score

FIGURES = (("Loops left", "loops left"), ("Feedback set", "feedback set"), ("Removed", "removed"))


def show(screen: Screen, graph: FactorGraph, counts: folding.Folding) -> None:
    selecting = Selecting("cover.selected", graph, key_of(graph))
    with screen.side:
        first = "Click" if drawable(graph.network) else "Open a region, then click"
        st.caption(f"{first} circles or squares, or drag with Shift.")
        _buttons(graph, selecting)  # above the lists, which shrink as the focus leaves and would move them mid-click
        selecting.vertex_list()
        selecting.factor_list()
        outcome = st.container()
        _name()
    screen.status.markdown(text.plain(folding.describe(counts)))
    screen.picture(graph, selection=selecting.get(), on_select=selecting.set)
    with outcome:
        _outcome(graph)


def _buttons(graph: FactorGraph, selecting: Selecting) -> None:
    hand, members = hand_covers.chosen(), graph.members
    vertices, factors = selecting.get().vertices, selecting.get().factors

    def button(label: str, action: Callable[[], None], possible: bool, explanation: str) -> None:
        st.button(label, on_click=_attempt, args=(action,), disabled=not possible, help=explanation, width="stretch")

    def make() -> None:
        hand_covers.apply([editing.new_factor(graph, selecting.get().vertices)])

    def merge() -> None:
        hand_covers.apply([editing.merge(members, selecting.get().factors)])

    def dissolve() -> None:
        hand_covers.apply([editing.dissolve(members, factor) for factor in _dissolvable(graph, selecting)])

    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        button("Make a factor", make, len(vertices) > 1, "Of the selected vertices. It takes in the factors within it.")
        button("Merge", merge, len(factors) > 1, "The selected factors become one.")
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        explanation = "The edges of a selected factor become factors of two."
        button("Dissolve", dissolve, bool(_dissolvable(graph, selecting)), explanation)
        button("Undo", hand_covers.undo, bool(hand and hand.edits), "Takes back the last edit.")


def _dissolvable(graph: FactorGraph, selecting: Selecting) -> list[int]:
    """A factor that is one edge would only come back."""
    network, members = graph.network, graph.members

    def is_an_edge(u: int, v: int, *others: int) -> bool:
        return not others and v in network.neighbours[network.starts[u] : network.starts[u + 1]]

    return [factor for factor in selecting.get().factors if not is_an_edge(*members[factor])]


def _attempt(action: Callable[[], None]) -> None:
    try:
        action()
    except InputError as error:
        st.toast(text.plain(error), icon=":material/error:", duration="long")


def _name() -> None:
    if not (hand := hand_covers.chosen()):
        return
    with st.container(horizontal=True, wrap=False, vertical_alignment="bottom", gap="xsmall"):
        explanation = "Under this name it is offered wherever a cover is chosen."
        bound = synced.bind("cover.name", hand.name, hand_covers.rename)
        st.text_input("Name", hand.name, help=explanation, **bound)
        with st.popover("Delete"):
            st.button("Delete it and its edits for good", on_click=hand_covers.delete)


def _outcome(graph: FactorGraph) -> None:
    """The figures, with their change since the cover that the edits started from."""
    network, hand, options = graph.network, hand_covers.chosen(), options_for(graph.cover)
    start = options_for(hand_covers.unedited(hand)) if hand else options
    figures, runs = st.container(), [jobs.run(network, each) for each in dict.fromkeys([options, start])]
    base = jobs.cover(network, start).result
    waiting.wait_all(runs, f"Running {ALGORITHMS[options.algorithm].title}")
    if runs[0].error:
        text.error(runs[0].error)
    now, before = (Score.of(run.result) if run.result else None for run in (runs[0], runs[-1]))
    values = now or (graph.cycle_rank, None, None)
    earlier = before or (base.cycle_rank if base else None, None, None)
    with figures, st.container(horizontal=True, wrap=False, horizontal_alignment="distribute", gap="xsmall"):
        for (label, term), value, old in zip(FIGURES, values, earlier, strict=True):
            change = f"{value - old:+,}" if value is not None and old is not None and value != old else None
            shown = "…" if value is None else f"{value:,}"
            st.metric(label, shown, change, delta_color="inverse", help=text.term(term), width="content")
    against = f", against “{cover_title(hand.base.cover)}”" if hand else ""
    figures.caption(text.plain(f"With {ALGORITHMS[options.algorithm].title}{against}."))
