"""Covers by algorithms by seeds: which cover should I use on my network?"""

from dataclasses import replace
from functools import partial

import streamlit as st

from fvsviz.datasets.catalogue.entries import paper_figures, recognise
from fvsviz.run.strategies import ALGORITHMS, NO_COVER
from fvsviz.studies.plan import planned_runs
from fvsviz.studies.sheets import runs_csv, table_csv
from fvsviz.ui import choices, navigation
from fvsviz.ui.panels import compare_runs
from fvsviz.ui.panels.comparison import Comparison, show_charts, show_table
from fvsviz.ui.panels.question import question_controls
from fvsviz.ui.session import state
from fvsviz.ui.widgets import controls, synced, text
from fvsviz.ui.widgets.download import download_button
from fvsviz.ui.work import waiting
from fvsviz.views.curves import YARDSTICKS

MOST_RUNS = 400
VIEWS = {"table": "Table and curves", "overlay": "Where two runs disagree"}

navigation.enter("compare")
network = state.network()
with controls.toolbar():
    covers = synced.multiselect(
        "Covers",
        choices.compare.COVERS,
        controls.cover_choices(network),
        format_func=controls.cover_title,
        help=f"{text.term('cover')} BPD, CoreHD and the baselines take none, and get one row each.",
    )
    algorithms = synced.multiselect(
        "Algorithms",
        choices.compare.ALGORITHMS,
        list(ALGORITHMS),
        format_func=lambda name: ALGORITHMS[name].title,
        help="\n\n".join(f"**{each.title}**: {each.summary}" for each in ALGORITHMS.values()),
    )
    about_seeds = f"{text.term('seed')} Several show how much of a difference is chance."
    seeds = synced.number("Seeds", choices.compare.SEEDS, help=about_seeds, width=70)
    question_controls()
    controls.advanced()

options = state.options()
# The block of seeds that holds the chosen one, so that opening a run in the player leaves the table as it is.
base = replace(options, refine=0.0, refine_moves=0, seed=options.seed - options.seed % seeds, start=())
planned = planned_runs(base, covers or [NO_COVER], algorithms, seeds)
with st.container():
    if not planned or len(planned) > MOST_RUNS:
        too_many = f"That would be {len(planned):,} runs, and the page makes up to {MOST_RUNS}. Choose fewer"
        st.info(f"{too_many}, or use the command `fvsviz compare`." if planned else "Choose an algorithm to compare.")
    elif (entry := recognise(network)) and not (options.protected or options.cost or paper_figures(network, options)):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(f"This is the paper's {entry.name}. Its figures are for a cap of {entry.cap}.", width="content")
            st.button("Use the paper's cap", on_click=partial(state.set_options, cap=entry.cap))

if 0 < len(planned) <= MOST_RUNS:
    comparison = Comparison(network, planned)
    actions = st.container(horizontal=True, vertical_alignment="center")
    with actions:
        view = synced.segments(
            "Show", choices.compare.SHOW, list(VIEWS), format_func=VIEWS.get, label_visibility="collapsed"
        )
        if view == "overlay":
            pair = compare_runs.choose_pair(planned)
        else:
            yardstick = synced.select(
                "Yardstick",
                choices.compare.YARDSTICK,
                list(YARDSTICKS),
                format_func=lambda name: f"Curves: {YARDSTICKS[name].title}",
                label_visibility="collapsed",
                width=280,
            )
            if options.cover not in covers and options.cover in controls.cover_choices(network):
                st.button(
                    text.plain(f"Add {controls.cover_title(options.cover)[:30]}"),
                    help="The cover that is chosen on the other pages.",
                    on_click=partial(choices.compare.COVERS.set, [*covers, options.cover]),
                )
        st.space("stretch")
        compare_runs.player_menu(planned)

    awaited = comparison.last_jobs()
    done = waiting.wait_all(awaited, "Comparing", live=None if view == "overlay" else partial(show_table, comparison))
    if done and comparison.last_jobs() != awaited:  # the last runs have still to be measured
        st.rerun()
    with actions, st.popover("Download", icon=":material/download:", disabled=not done):
        tables = {network.name: comparison.rows()}
        download_button("The table, as CSV", partial(table_csv, tables), "table.csv")
        download_button("Every run, as CSV", partial(runs_csv, tables), "runs.csv")
    with st.container():
        for error in comparison.errors():
            text.error(error)
    with st.container():
        if view == "overlay":
            compare_runs.show_overlay(network, pair)
        else:
            st.fragment(show_charts, run_every=None if done else 0.7)(comparison, yardstick)
            last = base.seed + seeds - 1
            medians = f" The table has the medians of seeds {base.seed} to {last}." if seeds > 1 else ""
            st.caption(f"{YARDSTICKS[yardstick].why} The curves are for seed {base.seed}.{medians}")
