"""All that the server holds for one browser tab, and the two things that tabs share: the cores and the cache."""

import os
import secrets
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any
from weakref import WeakValueDictionary

import streamlit as st

from fvsviz.basics.processors import usable_cores
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.ui.kept.work import Work
from fvsviz.ui.server import browsers
from fvsviz.ui.session.holding import Holder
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


@dataclass(frozen=True)
class Offer:
    """A download, which is built when it is asked for."""

    content: Callable[[], bytes | str]
    file_name: str


@dataclass(eq=False)
class Visitor:
    ledger: Ledger
    network: Network = field(default_factory=lambda: Network.from_edges((), (), ()))
    report: "ImportReport | None" = None
    source: dict[str, str] = field(default_factory=dict)  # the address parameters that rebuild the network
    options: Options = field(default_factory=Options)
    initial: Options = field(default_factory=Options)  # the options that the network started with
    view: dict[str, Any] = field(default_factory=dict)  # the choices that are not at their default; see `ui.choices`
    moved: dict[int, tuple[float, float]] = field(default_factory=dict)  # dragged vertices, in the layout's units
    computed_layout: bool = False  # whether the file's own positions are ignored
    page: str = ""  # empty until the first page has run
    next_page: str = ""  # where a reopened analysis leads
    notice: str = ""  # shown above the page, until the visitor changes a control or the page
    browser: str = ""  # the key in its cookie
    tab: str = field(default_factory=lambda: secrets.token_hex(16))
    seat: object = None  # changes when another session takes over, which the one before then sees
    work: Work = field(default_factory=Work)
    places: dict[str, Any] = field(default_factory=dict)  # each view's step and zoom, as last reported
    left_at: dict[str, Any] = field(default_factory=dict)  # the same, when the work was taken up
    told: tuple[str, str] = ("", "")  # the work's name and problem, as the page shows them
    parts: Holder[object] = field(default_factory=Holder)
    downloads: Holder[Offer] = field(default_factory=Holder)

    @property
    def address(self) -> str:
        """Under which the page reaches this visitor, relative to itself."""
        return f"_fvsviz/tabs/{self.tab}"


_visitors: WeakValueDictionary[str, Visitor] = WeakValueDictionary()  # by tab, for as long as Streamlit holds them
_seating = threading.Lock()


def current() -> Visitor:
    """The visitor whose script is running."""
    visitor, seat = st.session_state.get("fvsviz.visitor", (None, None))
    if visitor is None or visitor.seat is not seat:
        visitor = Visitor(Ledger(_SCHEDULER, _CACHE, lambda: True), browser=browsers.key_in(st.context.cookies))
        _visitors[visitor.tab] = visitor
        _seat(visitor)
    return visitor


def connect() -> None:
    """Tie the visitor to the connection of the moment: their jobs stop soon after it closes."""
    current().ledger.present = partial(browsers.is_open, st.context.headers.get(browsers.CONNECTION, ""))


def take_over(work: str) -> Visitor:
    """Go on as the visitor who left this work in this browser, as by a reload, with their jobs. Or stay as you are."""
    browser = current().browser
    with _seating:
        for reference in reversed(_visitors.valuerefs()):
            other = reference()
            if other is None or other.ledger.present() or other.work.deleted or other.work.overtaken:
                continue
            if browser and work and (other.browser, other.work.name) == (browser, work):
                other.left_at = other.places
                _seat(other)
                connect()
                break
    return current()


def _seat(visitor: Visitor) -> None:
    visitor.seat = object()
    st.session_state["fvsviz.visitor"] = visitor, visitor.seat


def find(tab: str, browser: str) -> Visitor | None:
    """The visitor in this tab, for their own browser only."""
    visitor = _visitors.get(tab)
    return visitor if visitor and (not visitor.browser or secrets.compare_digest(visitor.browser, browser)) else None
