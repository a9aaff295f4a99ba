"""A line of figures about the network or its cover, each with its explanation."""

from collections.abc import Sequence

import streamlit as st

from fvsviz.ui.widgets import text


def figures(entries: Sequence[tuple[str, float | None, str]]) -> None:
    """Each entry is a label, its value (None while it is being computed) and the term that explains it."""
    for label, value, term in entries:
        shown = "…" if value is None else f"{value:.3f}" if isinstance(value, float) else f"{value:,}"
        st.metric(label, shown, help=text.term(term), width="content")
