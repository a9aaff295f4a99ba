"""The search for a better answer on the Decimation page, with the best so far shown live."""

import zlib
from dataclasses import asdict, replace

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
_DIGESTED = (
    "algorithm", "cover", "cap", "seed", "beta", "share", "refine", "refine_moves", "time_limit", "protected", "cost",
    "start",
)  # fmt: skip


def refinement_job(run: Options) -> Job[Dismantling] | None:
    """The search that follows a run, if the question, the user, a link or a saved analysis calls for one."""
    given, options = state.options(), _with_question(run)
    match choices.decimation.REFINED.get():
        case [asked, int(seconds)] if asked == digest(options) and 1 <= seconds <= MOST_SECONDS:
            return jobs.run(state.network(), replace(options, refine=float(seconds)))
    if given.refined:
        return jobs.run(state.network(), replace(options, refine=given.refine, refine_moves=given.refine_moves))
    return None


def progress(job: Job[Dismantling]) -> bool:
    """Whether the search has ended. Until then: a bar, Stop, and the best so far."""

    def best_so_far() -> None:
        if history := getattr(job.progress.partial, "history", ()):
            st.caption(f"{_measure(state.options())}, best so far: **{history[-1][1]:,.6g}**")

    return waiting.wait_all([job], LABEL, live=None if job.done else best_so_far)


def refine_button(run: Options, job: Job[Dismantling] | None) -> None:
    seconds = choices.decimation.SECONDS.get()
    about = f"Search {seconds} s for a better answer; it never gives a worse one. More options sets the time."
    st.button("Refine", type="primary", on_click=_ask, args=(_with_question(run), seconds, job), help=about)


def seconds_control() -> None:
    synced.number("Seconds to refine", choices.decimation.SECONDS, help=text.term("refinement"))


def gains(unrefined: Dismantling, job: Job[Dismantling]) -> None:
    """What a finished search gained, and when."""
    if not (result := job.result):
        return
    before, best = _figure(unrefined, result.options), _figure(result, result.options)
    gain = f"{1 - best / before:.1%} below the {before:,.6g} before" if best < before else "the same as before"
    if best > before:
        gain = "once the order was completed"
    st.markdown(f"{_measure(result.options)}, refined: **{best:,.6g}**, {gain}.")
    if len(history := getattr(job.progress.partial, "history", ())) > 1:
        chart(
            refinement_curve(history, _measure(result.options)), "decimation.refinement", height=200, name="refinement"
        )


def _with_question(run: Options) -> Options:
    return replace(run, objective=state.options().objective, budget=state.options().budget)


def _ask(options: Options, seconds: int, job: Job[Dismantling] | None) -> None:
    asked = [digest(options), seconds]
    if job and job.stopped and choices.decimation.REFINED.get() == asked:
        job.restart()
    choices.decimation.REFINED.set(asked)


def _measure(options: Options) -> str:
    if options.seeks_order:
        return "R" if options.budget is None else "Largest piece"
    if options.seeks_feedback_set:
        return "Cost of the feedback set" if options.cost else "Feedback set"
    return "Cost" if options.cost else "Vertices removed"


def _figure(result: Dismantling, question: Options) -> float:
    """How well a run answers the question."""
    if question.budget is not None:
        return float(result.curve[result.cost_curve <= question.budget][-1])
    if question.seeks_feedback_set:
        return result.feedback_cost
    return result.area if question.seeks_order else result.cost


def digest(options: Options) -> int:
    """Links and saved analyses hold it, so any option beyond `_DIGESTED` counts only when it is set."""
    values = {
        name: value for name, value in asdict(options).items() if name in _DIGESTED or value != getattr(Options, name)
    }
    return zlib.crc32(f"Options({', '.join(f'{name}={value!a}' for name, value in values.items())})".encode())
