"""What larger cliques bring: a run for each size, from the edges alone to the largest clique."""

from dataclasses import replace

import streamlit as st

from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.run.strategies import ALGORITHMS, NO_COVER
from fvsviz.run.strategies.covers import CLIQUE_SIZES
from fvsviz.ui.panels.cover_screen import options_for
from fvsviz.ui.widgets import text
from fvsviz.ui.widgets.chart import chart
from fvsviz.ui.work import jobs, waiting
from fvsviz.views.two_covers import Score, clique_size_figure

LARGEST = "cliques:max"
BY_SIZE = {2: NO_COVER} | {int(size): f"cliques:{size}" for size in CLIQUE_SIZES}


def covers_by_size(largest: int) -> dict[int, str]:
    """Each size that has a cover of its own, and then cliques of any size."""
    covers = {size: cover for size, cover in BY_SIZE.items() if size <= largest}
    return covers | {largest: LARGEST} if largest > max(covers) else covers


def clique_size_chart(network: Network) -> None:
    options = options_for(LARGEST)
    if "time_limit" in ALGORITHMS[options.algorithm].options:  # eight such runs would take minutes
        options = replace(options, algorithm=Options.algorithm)
    st.markdown(f"**As the cliques grow, with {ALGORITHMS[options.algorithm].title}**", help=text.term("clique"))
    if not (cliques := waiting.wait(jobs.cover(network, options), "Finding the largest clique")):
        return
    covers = covers_by_size(int(cliques.members.sizes.max(initial=2)))
    if len(covers) == 1:
        st.caption("This network has no triangle, so every cover by cliques is just its edges.")
        return
    runs = {size: jobs.run(network, replace(options, cover=cover)) for size, cover in covers.items()}

    def draw() -> None:
        if scores := {size: Score.of(run.result) for size, run in runs.items() if run.result}:
            chart(clique_size_figure(scores), "cover.clique_sizes", height=320, name="clique-sizes")

    waiting.wait_all(list(runs.values()), "Trying each clique size", live=draw)
    for error in dict.fromkeys(run.error for run in runs.values() if run.error):
        text.error(error)
    skipped = " The last is the cover “Cliques of any size”." if LARGEST in covers.values() else ""
    st.caption(f"One run for each size, with seed {options.seed}, so a small step may be chance.{skipped}")
