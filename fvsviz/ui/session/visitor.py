"""All that the server holds for one browser tab, and the two things that tabs share: the cores and the cache."""

import os
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from fvsviz.basics.processors import usable_cores
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.ui.work.cache import Cache
from fvsviz.ui.work.ledger import Ledger
from fvsviz.ui.work.scheduler import Scheduler

if TYPE_CHECKING:
    from fvsviz.files.reading.report import ImportReport


def _setting(name: str, default: int) -> int:
    value = os.environ.get(name, "")
    return int(value) if value.isdecimal() and int(value) else default


_SCHEDULER = Scheduler(cores=usable_cores())
_CACHE = Cache(budget=_setting("FVSVIZ_CACHE_MB", 512) << 20)


@dataclass
class Visitor:
    ledger: Ledger
    network: Network = field(default_factory=lambda: Network.from_edges((), (), ()))
    report: "ImportReport | None" = None
    source: dict[str, str] = field(default_factory=dict)  # the address parameters that rebuild the network
    options: Options = field(default_factory=Options)
    initial: Options = field(default_factory=Options)  # the options that the network started with
    view: dict[str, Any] = field(default_factory=dict)
    page: str = ""  # empty until the first page has run
    next_page: str = ""  # where a reopened analysis leads
    notice: str = ""  # shown above the page, until the visitor changes a control or the page


def current() -> Visitor:
    """The visitor whose script is running."""
    if "fvsviz.visitor" not in st.session_state:
        context = get_script_run_ctx()
        session = context.session_id if context else ""
        ledger = Ledger(
            _SCHEDULER, _CACHE, lambda: not runtime.exists() or runtime.get_instance().is_active_session(session)
        )
        st.session_state["fvsviz.visitor"] = Visitor(ledger)
    return st.session_state["fvsviz.visitor"]
