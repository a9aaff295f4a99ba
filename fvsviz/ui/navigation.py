"""The frame round every page: the tabs, the visitor's arrival, the address, and messages for bad input."""

from pathlib import Path

import streamlit as st

from fvsviz.basics.words import counted
from fvsviz.errors import InputError
from fvsviz.ui.session import address, arrival, keeping
from fvsviz.ui.session.visitor import Visitor, connect, current
from fvsviz.ui.widgets import tab, text
from fvsviz.ui.work import warming

PAGES = ("network", "cover", "decimation", "compare", "learn", "theory")
_HERE = Path(__file__).resolve().parent
# A wheel holds the pages inside the package, and a checkout beside it.
_FOLDER = _HERE.parent / "_app" / "pages" if (_HERE.parent / "_app").is_dir() else _HERE.parents[1] / "pages"
_ICON = str(_HERE / "icon.svg")  # for an icon by name, Streamlit would call another host


def serve() -> None:
    """Run the page that the address names."""
    st.set_page_config(page_icon=_ICON, layout="wide")
    warming.stand_by()
    page = _tabs()
    connect()
    st.html(_HERE / "frame.css")
    st.html(_HERE / "widgets" / "tab.css")
    unseen = st.container(key="unseen")
    with st.container(key="notices"):  # always there: a picture is mounted afresh when an element appears above it
        if current().page != page.title.lower():
            current().notice = ""
        arrival.arrive()
        visitor = current()
        visitor.page = page.title.lower()
        _redirect(visitor)
        if visitor.notice:
            st.warning(text.plain(visitor.notice))
        visitor.told = visitor.work.name, visitor.work.problem
        if warning := keeping.warning(visitor):
            st.warning(text.plain(warning))
    _header(visitor)
    address.write()
    with unseen:
        tab.stay_in_touch(visitor)
    try:
        with visitor.ledger.page(visitor.page):
            page.run()
    except InputError as error:
        text.error(error)
    finally:
        warming.start()
    address.write()


def enter(name: str) -> None:
    """The first call of every page."""
    st.set_page_config(page_title=f"{name.title()} · fvsviz")


def go(name: str) -> None:
    st.switch_page(_file(name), query_params=address.parameters(current()))


def link(name: str, label: str) -> None:
    st.page_link(_file(name), label=label, icon=":material/arrow_forward:", query_params=address.parameters(current()))


def _file(name: str) -> Path:
    return _FOLDER / f"{name}.py"


def _tabs() -> st.Page:
    first, *others = PAGES
    pages = [
        st.Page(_file(first), title=first.title(), url_path="start", default=True),
        *(st.Page(_file(name), title=name.title()) for name in others),
        # The default page's address is /. This makes its name work too.
        st.Page(lambda: go(first), title=first.title(), url_path=first, visibility="hidden"),
    ]
    return st.navigation(pages, position="top")


def _header(visitor: Visitor) -> None:
    """Beside the tabs: the note on compiling, and the network that the pages are about."""
    st.logo(_ICON)
    with st.container(key="header", horizontal=True, horizontal_alignment="right", wrap=False):
        warming.note()
        if visitor.page in ("cover", "decimation", "compare"):
            size = counted(visitor.network.n_vertices, "vertex", "vertices")
            st.caption(f"{text.plain(visitor.network.name[:30] or 'Your network')} · {size}", width="content")


def _redirect(visitor: Visitor) -> None:
    name, visitor.next_page = visitor.next_page, ""
    if name != visitor.page and name in PAGES:
        visitor.page = name  # so that the notice goes along
        go(name)
