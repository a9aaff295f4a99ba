"""Compiling the kernels behind the first page, with a note that says so."""

import gc
import logging
import threading
import time
from importlib import import_module

import streamlit as st

SLOW = 4.0  # seconds; loading kernels that were compiled before takes less
_once = threading.Lock()
_ready = threading.Event()
_began: list[float] = []


def start() -> None:
    """Called after a page has been sent, since compiling holds the interpreter for long stretches."""
    if _once.acquire(blocking=False):
        _began.append(time.monotonic())
        threading.Thread(target=_warm_up, name="fvsviz-warm-up", daemon=True).start()


def note() -> None:
    with st.container(key="warming", width="content"):
        if not _ready.is_set():
            _watch()


@st.fragment(run_every=1.0)
def _watch() -> None:
    if _ready.is_set():
        st.rerun()  # the only way to end a fragment's timer
    slow = _began and time.monotonic() - _began[0] > SLOW
    words = "Compiling the kernels, on this first start only" if slow else "Preparing the kernels"
    st.caption(f":material/hourglass_top: {words}", width="content")


def _warm_up() -> None:
    try:
        _run_the_kernels()
        gc.collect()
        gc.freeze()  # the libraries' objects stay for good, and are most of what a collection would visit
    except Exception:
        logging.getLogger(__name__).exception("The kernels could not be compiled ahead of their use")
    finally:
        _ready.set()


def _run_the_kernels() -> None:
    """In the order in which a visitor meets them."""
    from fvsviz.views.layout.vertices import SMALL, layout
    from fvsviz.warmup import ring_of_triangles, warm_up

    import_module("pandas")  # for tables
    warm_up()
    layout(ring_of_triangles(2 * SMALL))  # a small network is laid out without a kernel
