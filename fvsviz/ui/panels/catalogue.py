"""The paper's networks, on the Network page."""

import uuid
from functools import partial

import streamlit as st

from fvsviz.datasets.catalogue.entries import CATALOGUE
from fvsviz.datasets.catalogue.fetching import Shelf, fetch
from fvsviz.ui import choices
from fvsviz.ui.session import state
from fvsviz.ui.widgets import synced, text
from fvsviz.ui.work import jobs, waiting

_REQUEST = choices.Memo("catalogue request", ("", ""))  # not a choice: a link must not start a download


def catalogue_panel() -> None:
    name = synced.select(
        "The paper's networks",
        choices.network.CATALOGUE,
        list(CATALOGUE),
        format_func=lambda name: f"{name} · {CATALOGUE[name].vertices:,} vertices",
    )
    entry, shelf = CATALOGUE[name], Shelf.from_settings()
    st.markdown(text.plain(f"{entry.title}, with {entry.edges:,} edges."))
    at_hand = bool(shelf.copies(entry))
    origin = "A copy is on this machine." if at_hand else f"It is downloaded from {entry.url.split('/')[2]} and kept."
    st.caption(
        text.plain(f"{entry.credit}. {'Downloads are switched off.' if shelf.offline and not at_hand else origin}")
    )
    if st.button("Load" if at_hand or shelf.offline else "Download and load", type="primary"):
        _REQUEST.set((name, uuid.uuid4().hex))  # each press tries afresh, since files may have been put there
    request = _REQUEST.get()
    if request[0] != name:
        _REQUEST.take()
    elif network := waiting.wait(jobs.submit(("catalogue", *request), partial(fetch, entry, shelf)), f"Getting {name}"):
        _REQUEST.take()
        state.set_network(network)
        state.set_options(cap=0.01 if entry.cap == entry.vertices // 100 else entry.cap)
        st.rerun()
