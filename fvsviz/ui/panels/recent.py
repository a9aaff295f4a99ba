"""The work that is kept for this browser, to reopen or delete."""

import time

import streamlit as st

from fvsviz.basics.words import counted
from fvsviz.datasets import samples
from fvsviz.ui.choices import Memo
from fvsviz.ui.kept.keeper import keeper
from fvsviz.ui.kept.store import DAY, Entry
from fvsviz.ui.session import arrival, state
from fvsviz.ui.session.visitor import current
from fvsviz.ui.widgets import text

SHOWN = 5  # at first, and more by each press
_MOST = Memo("recent.most", SHOWN)


def recent_work() -> None:
    visitor, store = current(), keeper().store
    if store is None:
        if not visitor.source:
            st.caption("This server keeps no work. Choose Save analysis before you leave.")
        return
    entries = store.entries(visitor.browser) if visitor.browser else []
    if not entries:
        return
    most = _MOST.get()
    with st.container(key="recent", gap="xxsmall"):
        kept = f"Kept on the server for this browser, until it lies unused for {store.days:g} days."
        st.markdown("**Recent work**", help=kept)
        for entry in entries[:most]:
            _row(entry, is_open=entry.name == visitor.work.name)
        if len(entries) > most:
            st.button(f"{len(entries) - most} older", type="tertiary", on_click=_MOST.set, args=(most + 2 * SHOWN,))


def _row(entry: Entry, is_open: bool) -> None:
    note = entry.note()
    title = str(note.get("title", "Unreadable name"))[:28] or "Your network"
    vertices, runs = note.get("vertices"), note.get("runs")
    facts = [
        *([counted(vertices, "vertex", "vertices")] if isinstance(vertices, int) else []),
        *([counted(runs, "run")] if isinstance(runs, int) and runs else []),
        "open" if is_open else _ago(time.time() - entry.used),
    ]
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute", wrap=False):
        label = f"{text.plain(title)} :small[:gray[{' · '.join(facts)}]]"
        if st.button(label, key=f"recent.{entry.name}", type="tertiary", icon=":material/history:", disabled=is_open):
            arrival.resume(entry.name)
            st.rerun()
        with st.popover("Delete", type="tertiary", key=f"recent.ask.{entry.name}"):
            st.markdown(f"Delete **{text.plain(title)}** and all that was done with it?")
            if st.button("Delete for good", key=f"recent.delete.{entry.name}", type="primary"):
                _delete(entry.name)
                st.rerun()


def _delete(name: str) -> None:
    visitor = current()
    keeper().delete(visitor.browser, name)
    if name == visitor.work.name:
        visitor.work.deleted = True
        visitor.ledger.clear()
        state.open_sample(visitor.source.get("sample", samples.DEFAULT))


def _ago(seconds: float) -> str:
    for unit, length in (("day", DAY), ("hour", 3600), ("minute", 60)):
        if seconds >= length:
            return f"{counted(int(seconds // length), unit)} ago"
    return "just now"
