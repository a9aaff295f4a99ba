"""The second challenge: fold away as many loops as three factors of one's own can, against the best possible."""

import streamlit as st

from fvsviz.covers.editing import edited, make
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.ui import choices, navigation
from fvsviz.ui.lesson.slide import Slide
from fvsviz.ui.widgets.selecting import Selecting
from fvsviz.ui.work import jobs, waiting
from fvsviz.views import colouring
from fvsviz.views.folding_challenge import best_factors

_SAMPLE = "karate"
FACTORS = 3
MEMBERS = 5  # without a limit, one factor of everybody would fold every loop

Factors = list[tuple[int, ...]]


def folding(slide: Slide) -> None:
    slide.words.markdown(
        f"Now choose the factors yourself. With **three factors** of up to {MEMBERS} vertices each, leave the fewest "
        "long loops. A factor need not be a clique."
    )
    if not (edges := slide.cover(_SAMPLE, cover="edges")):
        return
    factors = _made(edges)
    cover = jobs.keep(("lesson", "folded", *factors), lambda: _folded(edges, factors))
    selecting = Selecting("learn.selected", cover, factors)
    search = jobs.submit(("lesson", "best factors"), lambda progress: best_factors(edges.network, FACTORS, MEMBERS))
    with slide.words:
        size = len(selecting.get().vertices)
        with st.container(horizontal=True):
            st.button(
                "Make a factor",
                on_click=lambda: _store(edges, [*factors, selecting.get().vertices]),
                disabled=not 3 <= size <= MEMBERS or len(factors) >= FACTORS,
            )
            st.button("Undo", on_click=_store, args=(edges, factors[:-1]), disabled=not factors)
        if len(factors) < FACTORS:
            selecting.vertex_list(label_visibility="collapsed")
        left = f"Loops left: **{cover.cycle_rank}** of {edges.cycle_rank}."
        if len(factors) < FACTORS:
            st.info(f"{len(factors)} of {FACTORS} factors made. {left} Select 3 to {MEMBERS} vertices.")
        elif best := waiting.wait(search, "Finding the best factors"):
            _score(edges, cover, best, left)
    selection = selecting.get() if len(factors) < FACTORS else None
    slide.picture(cover, "folding", colours=[colouring.by_cluster()], selection=selection, on_select=selecting.set)


def _score(edges: FactorGraph, cover: FactorGraph, best: Factors, left: str) -> None:
    if over := cover.cycle_rank - _folded(edges, best).cycle_rank:
        st.warning(f"{left} That is {over} over the least possible. An edge in two factors is folded only once.")
        st.button("Show a best choice", on_click=_store, args=(edges, best))
    else:
        st.success(f"{left} Perfect: no three factors leave fewer.")
        navigation.link("network", "Now try a network of your own")


def _folded(edges: FactorGraph, factors: Factors) -> FactorGraph:
    return FactorGraph(edges.network, edited(edges.network, edges.members, map(make, factors)), "own")


def _made(edges: FactorGraph) -> Factors:
    """The visitor's factors, without whatever a link got wrong."""
    numbers = edges.network.numbers
    given = (labels for labels in choices.learn.FACTORS.get() if isinstance(labels, list))
    factors = (make(numbers[label] for label in map(str, labels) if label in numbers).vertices for labels in given)
    return [factor for factor in factors if 3 <= len(factor) <= MEMBERS][:FACTORS]


def _store(edges: FactorGraph, factors: Factors) -> None:
    choices.learn.FACTORS.set([[edges.network.labels[v] for v in factor] for factor in factors])
