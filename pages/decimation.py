"""Watch an algorithm take the network apart, step by step, beside the curves of the others."""

from dataclasses import replace
from functools import partial

import streamlit as st

from fvsviz.ui import choices, navigation
from fvsviz.ui.panels import answer, frontier, loop_list, proving, refining
from fvsviz.ui.panels.downloads import download_panel
from fvsviz.ui.panels.question import question_controls
from fvsviz.ui.panels.race import Race
from fvsviz.ui.session import state
from fvsviz.ui.widgets import controls, synced, text
from fvsviz.ui.widgets.player import live_player
from fvsviz.ui.work import jobs, waiting
from fvsviz.ui.work.scheduler import Job
from fvsviz.views.drawing import drawable

CURVES = {"four": "Four algorithms", "six": "The paper's six"}


def page_options() -> None:
    left, right = st.columns(2)
    with left:
        refining.seconds_control()
    with right:
        about = (
            "BPD, CoreHD, FBPD and FCoreHD on your cover; or the paper's six runs, with cliques up to 3 and up to 4."
        )
        synced.select("Curves", choices.decimation.CURVES, list(CURVES), format_func=CURVES.get, help=about)


navigation.enter("decimation")
with controls.toolbar("decimation-toolbar"):
    question_controls()
    controls.algorithm()
    controls.cover()
    controls.advanced(page_options)
    status = st.container(horizontal=True, horizontal_alignment="right", vertical_alignment="bottom")

network = state.network()
layout = jobs.layout(network) if drawable(network) else None
six = choices.decimation.CURVES.get() == "six"
race = Race(six)
work: list[Job] = [*([layout] if layout else []), *(run.job for run in race.runs.values())]
with status:
    done = waiting.wait_all(work, "Computing")
    if done and Race(six).runs.keys() != race.runs.keys():
        st.rerun()  # a what-if was waiting for the run that it branches from

view = replace(race.view(), loop=loop_list.chosen_loop())
shown = race.runs[view.sides[0]]
unrefined = shown.job.result
refinement = refining.refinement_job(shown.options) if unrefined else None
glances = waiting.Glances()
result = glances.at(refinement) or unrefined
ladder = frontier.search(result) if result else None
point = frontier.chosen(glances.at(ladder) or [])
settled = result if refinement is None or refinement.done else None
proof = proving.proof_job(settled) if settled else None
result = glances.at(proof) or result
played = point or (result.played if result else None)
if played and played is not result and not played.algorithm.finds_feedback_set:
    view = replace(view, yardstick="largest")
with status:
    if point:
        frontier.way_back(point)
    elif done and result and (refinement is None or refining.progress(refinement)):
        answer.headline(result)
        refining.refine_button(shown.options, refinement)
with st.container():
    if refinement and refinement.error:
        text.error(refinement.error)
    failures = {run.job.error: run.options.title for run in reversed(race.runs.values()) if run.job.error}
    for error, title in failures.items():
        text.error(f"{title}: {error}")


def hear(event: object) -> None:
    if played is not result and isinstance(event, dict) and event.get("type") == "what-if":
        st.toast("A what-if branches from an algorithm's own run. Ask for a cap to try one.")
    else:
        race.hear(event)


@st.fragment(run_every=None if done else 0.5 + network.n_edges / 500_000)
def play() -> None:
    entries = {name: run.entry() for name, run in race.runs.items()}
    if played:
        entries[view.sides[0]] = replace(
            entries[view.sides[0]], options=played.options, trace=played.trace, result=played
        )
    if live_player(network, layout.result if layout else None, entries, view, hear):
        st.rerun()


play()
if result and unrefined:
    others = [run.job.result for run in race.runs.values() if run.job.result and run is not shown]
    st.space("xsmall")
    left, right = st.columns(2, gap="large")
    with left:
        with st.container():
            bound = None if result.options.seeks_order else answer.bound_job(unrefined)
            answer.summary(result, bound, partial(proving.show, result, proof) if settled else lambda: None)
        frontier.frontier_chart(result, [unrefined, *others] if result.options.seeks_order else others, ladder)
    with right:
        with st.container():
            if refinement:
                refining.gains(unrefined, refinement)
        answer.removal_table(result)
    st.markdown("**Take it with you**")
    download_panel(result, others)
glances.rerun_if_outdated()
