"""What a tab starts on: the work that its address names, be it still in memory or kept, or else a fresh network."""

from collections.abc import Mapping

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from fvsviz.datasets import samples
from fvsviz.errors import InputError
from fvsviz.ui import choices
from fvsviz.ui.kept.keeper import keeper
from fvsviz.ui.kept.records import revived
from fvsviz.ui.kept.work import name_for
from fvsviz.ui.session import address, first_network, keeping, saving, state
from fvsviz.ui.session.visitor import Visitor, current, take_over


def arrive() -> None:
    """Follow the address in a new session, and after the browser's Back and Forward."""
    visitor, link = current(), st.query_params.to_dict()
    if not visitor.page:
        _begin(link)
    # Nothing public tells Back from a click that overtook the last change of the address.
    elif getattr(get_script_run_ctx(), "is_history_navigation", False) and (visitor.source or visitor.work.is_kept):
        if link.get(address.WORK, visitor.work.name) != visitor.work.name:
            resume(link[address.WORK], stay=True)
        elif address.source_in(link):
            address.follow(link)


def resume(name: str, stay: bool = False) -> bool:
    """Go back to kept work, and to its page unless told to `stay`. If that fails, a notice says why."""
    visitor = current()
    try:
        found = keeping.fetch(visitor.browser, name)
        if found is None:
            raise InputError(f"Your work could not be brought back. {_why_it_is_gone(visitor)}")
        source = found[1].view.get("source")
        if isinstance(source, dict) and name_for(source) == name:
            address.open_source(source)
            visitor.next_page = str(found[1].view.get("page", ""))
        else:
            from fvsviz.files import ImportReport

            with keeping.turning(visitor, found):
                saving.reopen(visitor, found[1])
                visitor.report = revived(ImportReport, found[1].view.get("report"))
    except InputError as error:
        visitor.notice = str(error)
        return False
    if stay:
        visitor.next_page = ""
    return True


def _begin(link: Mapping[str, str]) -> None:
    source = address.source_in(link)
    name = name_for(source) if source else link.get(address.WORK, "")
    visitor = take_over(name)
    if name and not source:
        if not visitor.page and not resume(name, stay=True):
            notice = visitor.notice
            _open_first({})
            visitor.notice, visitor.next_page = notice, "network"  # or the sample would pass for their network
    elif source:
        _follow(visitor, link)
    else:
        _open_first(link)


def _open_first(link: Mapping[str, str]) -> None:
    if isinstance(first_network.first, tuple):
        state.set_network(*first_network.first)
    elif first_network.first:
        state.restore(first_network.first)
    elif link:
        _follow(current(), link)
    else:
        state.open_sample(samples.DEFAULT)


def _follow(visitor: Visitor, link: Mapping[str, str]) -> None:
    """A link's choices replace the kept ones, but covers by hand are work. Step and zoom belong to the kept choices."""
    kept = address.follow(link)
    by_hand = choices.cover.NAMED
    by_hand.set([*by_hand.get(), *(cover for cover in kept.get(by_hand.name, []) if cover not in by_hand.get())])
    if kept != state.about_the_network():
        visitor.places = visitor.left_at = {}


def _why_it_is_gone(visitor: Visitor) -> str:
    store = keeper().store
    if store is None:
        return "This server keeps no work. If you saved the analysis, upload it."
    if not visitor.browser:
        return "Your browser refused the cookie by which it is found."
    return (
        f"It was done in another browser, was deleted, could not be written, made room for newer work, or lay unused "
        f"for {store.days:g} days. If you saved the analysis, upload it."
    )
