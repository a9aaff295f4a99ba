"""The address bar: for samples and generated networks it holds every choice, so that a link leads to the same view."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from fvsviz.datasets import samples
from fvsviz.errors import InputError
from fvsviz.ui import choices
from fvsviz.ui.kept.keeper import keeper
from fvsviz.ui.session import portable, state
from fvsviz.ui.session.visitor import Visitor, current

WORK = "work"
_SOURCES = ("sample", "generator", "drawn")
_LIMITS = dict.fromkeys(("refine", "time_limit", "prove"), portable.MOST_SECONDS) | {"refine_moves": 10**10}


def parameters(visitor: Visitor) -> dict[str, str]:
    """No link can rebuild a visitor's own network, and its labels do not belong in one: it goes by its work's name."""
    if not visitor.source:
        return {WORK: visitor.work.name}
    values = portable.option_values(visitor.options, unless=visitor.initial) | visitor.view
    return visitor.source | {name: portable.to_text(value) for name, value in values.items()}


def write() -> None:
    """Called after any change, which is then also kept."""
    work = current().work
    work.overtaken = False
    keeper().notice(work)
    wanted = parameters(current())
    if st.query_params.to_dict() != wanted:
        st.query_params.from_dict(wanted)


def source_in(link: Mapping[str, str]) -> dict[str, str]:
    """The parameters that rebuild a network."""
    return {name: text for name, text in link.items() if name.partition(".")[0] in _SOURCES}


def open_source(link: Mapping[str, str]) -> None:
    if "generator" in link:
        values = {name.removeprefix("generator."): link[name] for name in link if name.startswith("generator.")}
        with st.spinner("Generating the network"):
            state.open_generated(link["generator"], values)
    elif "sample" in link:
        state.open_sample(link["sample"])
    elif "drawn" in link:
        state.open_drawn(link["drawn"])


def follow(link: Mapping[str, str]) -> dict[str, Any]:
    """Take the network and choices that a link names, and return the choices that the network had.

    What cannot be used is left out, and a notice says so.
    """
    visitor = current()
    problems = []
    try:
        open_source(link)
    except InputError as error:
        problems.append(str(error)[:300])
    if not visitor.work.name:
        state.open_sample(samples.DEFAULT)
    before = state.about_the_network()
    given = {name: portable.from_text(text) for name, text in link.items()}
    for name, most in _LIMITS.items():
        if isinstance(given.get(name), int | float) and given[name] > most:
            problems.append(f"A link may set {name} to {most:,} at most.")
            del given[name]
    visitor.options, wrong = portable.with_options(visitor.initial, given, visitor.network)
    visitor.view.clear()
    visitor.view.update(choices.usable(given))
    if problems or wrong:
        visitor.notice = " ".join(["Part of this link was left out.", *problems, wrong])
    return before
