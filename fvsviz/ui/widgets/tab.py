"""The unseen part of every page, through which a tab stays in touch with the server."""

from functools import cache
from itertools import count
from pathlib import Path

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from fvsviz.ui.session.visitor import Visitor

_runs = count()


def stay_in_touch(visitor: Visitor) -> None:
    session = {"address": visitor.address, "work": visitor.work.name, "run": next(_runs)}  # so that each run is heard
    _component()(key="tab", data=[session], on_wake_change=lambda: None)
    _rerun_on_return()


@st.fragment(run_every=24 * 3600)
def _rerun_on_return() -> None:
    """A browser that reconnects runs its page again only if that has a timer. Else it would show a dead session."""


@cache
def _component() -> ComponentRenderer:
    script = Path(__file__).with_suffix(".js").read_text("utf-8")
    return st.components.v2.component("fvsviz_tab", js=script, isolate_styles=False)
