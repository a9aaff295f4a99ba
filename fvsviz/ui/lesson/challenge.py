"""The closing challenge: break every long loop by hand, and be scored against FBPD and the proven minimum."""

from typing import TYPE_CHECKING

import streamlit as st

from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import Loop, shortest_loops
from fvsviz.ui import choices, navigation
from fvsviz.ui.lesson.slide import Hand, Slide
from fvsviz.ui.widgets import synced, text
from fvsviz.ui.work import jobs
from fvsviz.views import colouring
from fvsviz.views.lesson import first_unbroken, loops_without, spare_vertices, verdict

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling

_SAMPLE = "puzzle"


def challenge(slide: Slide) -> None:
    slide.words.markdown(
        "Break **every long loop** with as few vertices as you can. The triangles are factors and need no breaking. "
        "Click a vertex to remove it, and again to put it back."
    )
    if not (cover := slide.cover(_SAMPLE)):
        return
    hand, rivals = Hand(choices.learn.REMOVED, cover.network), slide.runs(_SAMPLE, "fcorehd", "fbpd", "exact")
    with slide.words:
        removed = hand.choose()
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Undo", on_click=hand.set, args=(removed[:-1],), disabled=not removed)
            st.button("Start over", on_click=hand.set, args=([],), disabled=not removed)
            hint = synced.toggle("Hint", choices.learn.HINT, help="Highlights one of the shortest long loops left.")
        if left := loops_without(cover, removed):
            st.info(f"{len(removed)} removed. Loops left: **{left}** of {cover.cycle_rank}.")
        elif rivals:
            _score(cover, removed, rivals, hand)
    slide.picture(
        cover,
        "challenge",
        colours=[colouring.by_state(), colouring.by_cluster()],
        loop=_loop_left(cover, removed) if hint else None,
        removed=removed,
        pick="click",
        on_pick=hand.toggle,
        compact=False,
    )


def _score(cover: FactorGraph, removed: list[int], rivals: "list[Dismantling]", hand: Hand) -> None:
    greedy, fbpd, best = (run.trace.order.tolist() for run in rivals)
    words = verdict(len(removed), len(fbpd), len(best))
    if spare := spare_vertices(cover, removed):
        words += f" You could put back {cover.network.labels[spare[0]]}."
    (st.success if len(removed) == len(best) else st.warning)(words)
    scores = {
        "You": (removed, "feedback set"),
        "FCoreHD": (greedy, "FCoreHD"),
        "FBPD": (fbpd, "FBPD"),
        "Minimum" if rivals[-1].proven else "Best found": (best, "Exact"),
    }
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        for label, (vertices, term) in scores.items():
            st.metric(label, len(vertices), help=text.term(term), width="content")
    if len(removed) > len(best):
        st.button("Show a minimum", on_click=hand.set, args=(best,))
    else:
        navigation.link("network", "Now try a network of your own")


def _loop_left(cover: FactorGraph, removed: list[int]) -> Loop | None:
    every = jobs.keep(("lesson", "loops", _SAMPLE), lambda: shortest_loops(cover, 2**cover.cycle_rank))
    return first_unbroken(every, removed)
