"""Compiling the kernels behind the first page, with a note that says so."""

import gc
import logging
import subprocess
import sys
import threading
import time
from contextlib import suppress
from importlib import import_module
from pathlib import Path

import streamlit as st

from fvsviz.kernels import stand_in

SLOW = 4.0  # seconds; loading kernels that were compiled before takes less
_once = threading.Lock()
_ready = threading.Event()
_began: list[float] = []


def stand_by() -> None:
    """Until the kernels are ready, Python stands in for them on tiny networks."""
    if not _began:
        stand_in.allowed.set()


def start() -> None:
    """Called after a page has been sent, which this would slow."""
    if _once.acquire(blocking=False):
        _began.append(time.monotonic())
        threading.Thread(target=_warm_up, name="fvsviz-warm-up", daemon=True).start()


def ready() -> bool:
    return _ready.is_set()


def note() -> None:
    with st.container(key="warming", width="content"):
        if not _ready.is_set():
            _watch()


@st.fragment(run_every=1.0)
def _watch() -> None:
    if _ready.is_set():
        st.rerun()  # the only way to end a fragment's timer
    slow = _began and time.monotonic() - _began[0] > SLOW
    words = "First start: large networks wait for the compiler" if slow else "Getting ready"
    st.caption(f":material/hourglass_top: {words}", width="content")


def _warm_up() -> None:
    from fvsviz.views.warmup import warm_up_the_app

    try:
        try:
            with stand_in.for_real(may_compile=False):
                warm_up_the_app()
        except stand_in.NotCompiledError:
            _compile_apart()
            with stand_in.for_real(may_compile=True):
                warm_up_the_app()
        import_module("pandas")  # for tables
        gc.collect()
        gc.freeze()  # the libraries' objects stay for good, and are most of what a collection would visit
    except Exception:
        logging.getLogger(__name__).exception("The kernels could not be compiled ahead of their use")
    finally:
        stand_in.allowed.clear()
        _ready.set()


def _compile_apart() -> None:
    """Fill the cache from another process, since compiling holds the interpreter for long stretches."""
    with suppress(OSError):
        subprocess.run(
            [sys.executable, "-m", "fvsviz.views.warmup"], cwd=Path(__file__).parents[3], capture_output=True
        )
