"""What a visitor sees while jobs run: a bar, a Stop button, and a way to start again."""

import time
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import streamlit as st

from fvsviz.ui.widgets import text
from fvsviz.ui.work.scheduler import Job

T = TypeVar("T")
PATIENCE = 0.2  # seconds: work this quick is waited for, so that no bar flashes by


class Glances:
    """For a page that uses a job's result above the place where it waits for the job."""

    def __init__(self) -> None:
        self._missed: list[Job[Any]] = []

    def at(self, job: Job[T] | None) -> T | None:
        """The result, if the job has ended."""
        if job and not job.join(PATIENCE):
            self._missed.append(job)
            return None
        return job.result if job else None

    def rerun_if_outdated(self) -> None:
        """Called last: a job may have ended while the page was drawn without it."""
        if any(job.done for job in self._missed):
            st.rerun()


def wait(job: Job[T], label: str) -> T | None:
    """The job's result, or None with its progress or its error shown. The page reruns when the job ends."""
    with st.container():
        done = _show([job], label, None, 0.25)
        if done and job.error:
            text.error(job.error)
    return job.result if done else None


def wait_all(
    jobs: Sequence[Job[Any]], label: str, *, live: Callable[[], object] | None = None, every: float = 0.5
) -> bool:
    """Whether all have ended. `live` is drawn under the bar every so many seconds, and at the end in the same place."""
    with st.container():
        return _show(jobs, label, live, every)


def _show(jobs: Sequence[Job[Any]], label: str, live: Callable[[], object] | None, every: float) -> bool:
    done = _join(jobs, PATIENCE)
    drawn = False

    def watch() -> None:
        nonlocal drawn
        if drawn and not done and all(job.done for job in jobs):
            st.rerun()
        drawn = True
        if live or not done or any(job.stopped for job in jobs):
            with st.container(horizontal=True, vertical_alignment="center"):
                (_offer_restart if done else _progress)(jobs, label)
        if live:
            live()

    if done and not live:
        watch()
    else:
        st.fragment(watch, run_every=None if done else every)()
    return done


def _progress(jobs: Sequence[Job[Any]], label: str) -> None:
    busy = [job for job in jobs if not job.done]
    stopping = bool(busy) and all(job.progress.stopping for job in busy)
    stage = "Stopping" if stopping else busy[0].progress.stage if busy else ""
    words = label if not stage or stage.split()[0] == label.split()[0] else f"{label} · {stage}"
    if len(jobs) > 1:
        words += f" · {len(jobs) - len(busy)} of {len(jobs)} done"
    fraction = sum(1.0 if job.done else job.progress.fraction for job in jobs) / len(jobs)
    st.progress(min(1.0, fraction), text.plain(words))
    st.button("Stop", key=f"stop:{label}", on_click=_stop, args=(jobs,), disabled=stopping)


def _offer_restart(jobs: Sequence[Job[Any]], label: str) -> None:
    stopped = [job for job in jobs if job.stopped]
    if not stopped:
        return
    kept = " The best answer so far is kept." if any(job.result is not None for job in stopped) else ""
    st.markdown(f"{text.plain(label)}: stopped.{kept}", width="content")
    if st.button("Start again", key=f"restart:{label}"):
        for job in stopped:
            job.restart()
        st.rerun()


def _stop(jobs: Sequence[Job[Any]]) -> None:
    for job in reversed(jobs):  # the queued ones first, or each would start as the one before it stops
        job.stop()
    _join(jobs, PATIENCE)


def _join(jobs: Sequence[Job[Any]], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    return all(job.join(max(0.0, deadline - time.monotonic())) for job in jobs)
