"""How far the answer on the Decimation page is from the minimum: found unasked on small networks, else on request."""

from dataclasses import replace
from functools import partial

import streamlit as st

from fvsviz import pipeline
from fvsviz.dismantling.notes import gap_note, verdict
from fvsviz.dismantling.result import Dismantling
from fvsviz.ui import choices
from fvsviz.ui.panels.refining import digest
from fvsviz.ui.session import state
from fvsviz.ui.session.portable import MOST_SECONDS
from fvsviz.ui.widgets import text
from fvsviz.ui.work import jobs, waiting, warming
from fvsviz.ui.work.scheduler import Job

LABEL = "Proving"
SMALL_VERTICES, SMALL_EDGES = 300, 3000
UNASKED_SECONDS = 1.0  # most proofs that will come at all on a small network take a few hundredths of a second
_HELP = (
    "The lower figure is proven: no way of meeting this cap removes less. "
    "A better answer that turns up on the way is kept. The seconds to refine, under More options, set the time."
)


def proof_job(result: Dismantling) -> Job[Dismantling] | None:
    """The proof that the user, a link or a saved analysis calls for. Its answer takes the place of `result`."""
    seconds = min(state.options().prove, MOST_SECONDS)
    match choices.decimation.PROVED.get():
        case [asked, int(given)] if asked == digest(result.options) and 1 <= given <= MOST_SECONDS:
            seconds = float(given)
    if not seconds:
        return None
    unasked = _unasked_job(result)
    key = jobs.run_key(result.network, replace(result.options, prove=seconds))
    job = jobs.submit(key, partial(pipeline.prove, (unasked and unasked.result) or result, seconds), bulk=True)
    job.anytime = True
    return job


def show(result: Dismantling, job: Job[Dismantling] | None) -> None:
    """The verdict in a sentence, and the one button that takes it further."""
    if result.options.seeks_order and not job:
        return
    running = job or _unasked_job(result)
    found = waiting.wait(running, LABEL) if running else None
    if running and not running.done:
        return
    better = found is not None and found.cost < result.cost
    if found:
        lead = f"**{text.plain(verdict(found))}.**"
        st.markdown(
            f"{'The proof found a better answer: ' if better else ''}{lead} {text.plain(gap_note(found))}", help=_HELP
        )
    seconds = choices.decimation.SECONDS.get()
    if better or not (found and (found.answer_proven or (job and found.options.prove == seconds))):
        label = "Narrow the gap" if found else "How far is this from the minimum?"
        asked = [digest(replace(result.options, prove=0.0)), seconds]
        st.button(
            "Take that answer" if found and better and found.answer_proven else label,
            key="decimation.prove",
            on_click=choices.decimation.PROVED.set,
            args=(asked,),
            help=None if found and found.answer_proven else f"Search up to {seconds} s for a proof or a better answer.",
        )


def _unasked_job(result: Dismantling) -> Job[Dismantling] | None:
    network = result.network
    if network.n_vertices > SMALL_VERTICES or network.n_edges > SMALL_EDGES or not result.meets_cap:
        return None
    if not warming.ready():  # compiling here would hold up the player
        return None
    key = "proof", network.key, result.options, result.order.tobytes()
    return jobs.submit(key, partial(pipeline.prove, result, UNASKED_SECONDS))
