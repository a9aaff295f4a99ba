"""Two covers side by side: where they differ, what each makes of a loop, and what the second gains."""

from functools import partial

import streamlit as st

from fvsviz.basics.words import counted
from fvsviz.covers.differences import Fate, own_factors, telling_loops
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.kernels.arrays import IntArray
from fvsviz.run.options import Options
from fvsviz.run.strategies import ALGORITHMS, cover_title
from fvsviz.ui import choices, navigation
from fvsviz.ui.panels import race
from fvsviz.ui.panels.clique_sizes import BY_SIZE, LARGEST, clique_size_chart
from fvsviz.ui.panels.cover_screen import Screen, key_of, lengths_job, options_for
from fvsviz.ui.panels.folding import Folding
from fvsviz.ui.session import hand_covers
from fvsviz.ui.widgets import controls, synced, text
from fvsviz.ui.widgets.picture import lengths_chart
from fvsviz.ui.work import jobs, waiting
from fvsviz.views.drawing import Side
from fvsviz.views.two_covers import Score, loops_gained, run_gained

Fates = tuple[Fate, Fate]


def show(screen: Screen, first: FactorGraph, counts: Folding) -> None:
    network = first.network
    with screen.side:
        name = _choose_second(first)
    with screen.status:
        second = waiting.wait(jobs.cover(network, options_for(name)), "Building the second cover")
    if second is None:
        screen.picture(first)
        return
    covers = first, second
    with screen.side:
        fates = _choose_loop(first, second)
        _lengths(first, second)
        if st.button("Race the two", icon=":material/play_arrow:", type="primary", width="stretch"):
            race.between(first.cover, second.cover)
            navigation.go("decimation")
    marked = jobs.keep(
        ("own factors", *map(key_of, covers)), lambda: (own_factors(first, second), own_factors(second, first))
    )
    sides = [_side(*side) for side in zip(covers, marked, fates or (None, None), strict=True)]
    screen.picture(first, panes=("factors",), sides=sides)
    _gains(screen, first, second)
    with screen.below:
        clique_size_chart(network)


def _choose_second(first: FactorGraph) -> str:
    others = [cover for cover in controls.cover_choices(first.network) if cover != first.cover]
    hand = hand_covers.chosen()
    usual = hand.base.cover if hand else LARGEST if first.cover in BY_SIZE.values() else Options.cover
    return synced.select("Second cover", choices.cover.SECOND, others, usual, format_func=cover_title)


def _choose_loop(first: FactorGraph, second: FactorGraph) -> Fates | None:
    job = jobs.submit(("telling loops", key_of(first), key_of(second)), partial(telling_loops, first, second))
    told = waiting.wait(job, "Finding loops to compare") or []
    number = synced.select(
        "Follow a loop",
        choices.cover.EXAMPLE,
        range(len(told) + 1),
        format_func=lambda i: f"{i} · {_outcome(told[i - 1])}" if i else "None",
        help="A cover folds a loop if one factor holds all of it, and otherwise leaves it as a long loop.",
        disabled=not told,
    )
    return told[number - 1] if number else None


def _outcome(fates: Fates) -> str:
    who = [["both leave it", "the second folds it"], ["the first folds it", "both fold it"]]
    return f"{fates[0].loop.length} vertices: {who[fates[0].folded][fates[1].folded]}"


def _side(cover: FactorGraph, marked: IntArray, fate: Fate | None) -> Side:
    if fate is None:
        words = counted(len(marked), "cluster") + " that the other lacks"
    else:
        words = "folds this loop" if fate.folded else "leaves this loop"
    return Side(f"{cover_title(cover.cover)}: {words}", cover, marked, fate.loop if fate else None)


def _lengths(*covers: FactorGraph) -> None:
    asked = {cover_title(cover.cover): lengths_job(cover) for cover in covers}
    waiting.wait_all(list(asked.values()), "Measuring loops")
    found = {title: job.result for title, job in asked.items() if job.result}
    with st.container():
        if len(found) == len(covers) and any(each.counts for each in found.values()):
            st.caption("Loop lengths", help=text.term("loop length"))
            lengths_chart(found, "cover.two_lengths", height=230)


def _gains(screen: Screen, first: FactorGraph, second: FactorGraph) -> None:
    options = [options_for(cover.cover) for cover in (first, second)]
    runs, algorithm = [jobs.run(first.network, each) for each in options], ALGORITHMS[options[0].algorithm].title
    with screen.side:
        waiting.wait_all(runs, f"Running {algorithm} on both")
        for error in dict.fromkeys(run.error for run in runs if run.error):
            text.error(error)
    words = loops_gained(cover_title(first.cover), cover_title(second.cover), first.cycle_rank, second.cycle_rank)
    before, after = (run.result for run in runs)
    if before and after:
        words += " " + run_gained(algorithm, Score.of(before), Score.of(after))
    screen.status.markdown(text.plain(words))
