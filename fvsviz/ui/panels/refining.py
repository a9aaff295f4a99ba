"""Refining the answer on the Decimation page, with the best so far shown live."""

import zlib
from dataclasses import replace

import streamlit as st

from fvsviz.dismantling.result import Dismantling
from fvsviz.run.options import Options
from fvsviz.ui import choices
from fvsviz.ui.session import state
from fvsviz.ui.session.portable import MOST_SECONDS
from fvsviz.ui.widgets import synced, text
from fvsviz.ui.widgets.chart import chart
from fvsviz.ui.work import jobs, waiting
from fvsviz.ui.work.scheduler import Job
from fvsviz.views.curves import refinement_curve

LABEL = "Refining"


def refinement_job(options: Options) -> Job[Dismantling] | None:
    """The refinement of a run, if the user, a link or a saved analysis has asked for one."""
    given = state.options()
    match choices.decimation.REFINED.get():
        case [digest, int(seconds)] if digest == _digest(options) and 1 <= seconds <= MOST_SECONDS:
            return jobs.run(state.network(), replace(options, refine=float(seconds)))
    if given.refined:
        return jobs.run(state.network(), replace(options, refine=given.refine, refine_moves=given.refine_moves))
    return None


def refinement_panel(unrefined: Dismantling, job: Job[Dismantling] | None) -> None:
    st.markdown("**Look for a better answer**", help=text.term("refinement"))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        seconds = synced.number("Seconds", choices.decimation.SECONDS, width=130)
        busy = job is not None and not job.done
        st.button("Refine", type="primary", on_click=_ask, args=(unrefined.options, seconds, job), disabled=busy)
    if job is None:
        st.caption("Refinement trades removed vertices for fewer. It never gives a worse answer.")
        return
    waiting.wait_all([job], LABEL, live=lambda: _best_so_far(unrefined, job))
    if job.error:
        text.error(job.error)


def _ask(options: Options, seconds: int, job: Job[Dismantling] | None) -> None:
    asked = [_digest(options), seconds]
    if job and job.stopped and choices.decimation.REFINED.get() == asked:
        job.restart()
    choices.decimation.REFINED.set(asked)


def _best_so_far(unrefined: Dismantling, job: Job[Dismantling]) -> None:
    history = getattr(job.progress.partial, "history", ())
    before = unrefined.cost
    best = job.result.cost if job.result else history[-1][1] if history else before
    measure = "Cost" if unrefined.options.cost else "Vertices removed"
    gain = f"{1 - best / before:.1%} below the {before:,.10g} before" if best < before else "the same as before"
    st.markdown(f"{measure}, {'refined' if job.done else 'best so far'}: **{best:,.10g}**, {gain}.")
    if len(history) > 1:
        chart(refinement_curve(history, measure), "decimation.refinement", height=200, name="refinement")


def _digest(options: Options) -> int:
    return zlib.crc32(ascii(options).encode())
