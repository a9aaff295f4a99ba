"""Watch an algorithm take the network apart, step by step, beside the curves of the others."""

from dataclasses import replace

import streamlit as st

from fvsviz.ui import choices, navigation
from fvsviz.ui.panels import answer, loop_list, refining
from fvsviz.ui.panels.downloads import download_panel
from fvsviz.ui.panels.race import Race
from fvsviz.ui.session import state
from fvsviz.ui.widgets import controls, synced, text
from fvsviz.ui.widgets.player import live_player
from fvsviz.ui.work import jobs, waiting
from fvsviz.ui.work.scheduler import Job
from fvsviz.views.drawing import drawable

CURVES = {"four": "Four algorithms", "six": "The paper's six"}

navigation.enter("decimation")
with controls.toolbar():
    controls.algorithm()
    controls.cover()
    controls.cap()
    curves = synced.select(
        "Curves",
        choices.decimation.CURVES,
        list(CURVES),
        format_func=CURVES.get,
        help="BPD, CoreHD, FBPD and FCoreHD on your cover; or the paper's six runs, with cliques up to 3 and up to 4.",
        width=165,
    )
    controls.advanced()
    status = st.container(horizontal=True, horizontal_alignment="right", vertical_alignment="bottom")

network = state.network()
layout = jobs.layout(network) if drawable(network) else None
race = Race(six=curves == "six")
work: list[Job] = [*([layout] if layout else []), *(run.job for run in race.runs.values())]
with status:
    done = waiting.wait_all(work, "Computing")
    if done and Race(six=curves == "six").runs.keys() != race.runs.keys():
        st.rerun()  # a what-if was waiting for the run that it branches from

view = replace(race.view(), loop=loop_list.chosen_loop())
shown = race.runs[view.sides[0]]
unrefined = shown.job.result
refinement = refining.refinement_job(shown.options) if unrefined else None
result = refinement.result if refinement and refinement.result else unrefined
if done and result:
    with status:
        answer.headline(result)
with st.container():
    failures = {run.job.error: run.options.title for run in reversed(race.runs.values()) if run.job.error}
    for error, title in failures.items():
        text.error(f"{title}: {error}")


@st.fragment(run_every=None if done else 0.5 + network.n_edges / 500_000)
def play() -> None:
    entries = {name: run.entry() for name, run in race.runs.items()}
    if result:
        entries[view.sides[0]] = replace(entries[view.sides[0]], options=result.options, result=result)
    if live_player(network, layout.result if layout else None, entries, view, race.hear):
        st.rerun()


play()
if result and unrefined:
    others = [run.job.result for run in race.runs.values() if run.job.result and run is not shown]
    st.space("xsmall")
    left, right = st.columns(2, gap="large")
    with left:
        with st.container():
            answer.summary(result, answer.bound_job(unrefined))
        answer.attack_chart(result, others)
    with right:
        with st.container():
            refining.refinement_panel(unrefined, refinement)
        answer.removal_table(result)
    st.markdown("**Take it with you**")
    download_panel(result, others)
