"""The work that is kept for this browser, to reopen or delete."""

import time
from typing import Any

import streamlit as st

from fvsviz.basics.words import counted
from fvsviz.datasets import samples
from fvsviz.ui.choices import Memo
from fvsviz.ui.kept.keeper import keeper
from fvsviz.ui.kept.store import DAY
from fvsviz.ui.kept.work import note_on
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
    if not visitor.browser:
        return
    work = visitor.work
    keeper().flush(lambda other: other.browser == work.browser and other.name != work.name)  # what was just left
    entries = [entry for entry in store.entries(work.browser) if entry.name != work.name]
    present = None if work.deleted or (work.problem and not store.find(work.browser, work.name)) else work.look()
    if not entries and not present:
        return
    most = _MOST.get()
    kept = f"Kept on the server for this browser, until it lies unused for {store.days:g} days."
    st.markdown("**Recent work**", help=kept)
    with st.container(key="recent"):
        if present:
            _row(work.name, note_on(present), None)
        for entry in entries[:most]:
            _row(entry.name, entry.note(), entry.used)
        if len(entries) > most:
            st.button(f"{len(entries) - most} older", type="tertiary", on_click=_MOST.set, args=(most + 2 * SHOWN,))


def _row(name: str, note: dict[str, Any], used: float | None) -> None:
    """The work that is open has no time of last use."""
    title = str(note.get("title", "Unnamed work"))[:28] or "Your network"
    vertices, runs = note.get("vertices"), note.get("runs")
    facts = [
        *([counted(vertices, "vertex", "vertices")] if isinstance(vertices, int) else []),
        *([counted(runs, "run")] if isinstance(runs, int) and runs else []),
        "open" if used is None else _ago(time.time() - used),
    ]
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute", wrap=False):
        label = f"{text.plain(title)} :small[:gray[· {' · '.join(facts)}]]"
        if st.button(label, key=f"recent.{name}", type="tertiary", icon=":material/history:", disabled=used is None):
            arrival.resume(name)
            st.rerun()
        with st.popover("Delete", type="tertiary", key=f"recent.ask.{name}"):
            st.markdown(f"Delete **{text.plain(title)}** and all that was done with it?")
            if st.button("Delete for good", key=f"recent.delete.{name}", type="primary"):
                _delete(name)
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
