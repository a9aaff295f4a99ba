"""Tying a visitor to their kept work: what is kept of it, leaving it for other work, and fetching it back."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace
from functools import partial
from typing import TYPE_CHECKING

import streamlit as st

from fvsviz.errors import InputError
from fvsviz.ui import choices
from fvsviz.ui.kept.keeper import keeper
from fvsviz.ui.kept.store import Entry
from fvsviz.ui.kept.work import Work, name_for, read
from fvsviz.ui.session import saving
from fvsviz.ui.session.visitor import Visitor
from fvsviz.ui.work import jobs

if TYPE_CHECKING:
    from fvsviz.files.saved.analysis import Analysis

Found = tuple[Entry, "Analysis"]
MOST_DRAFTS = 20  # between two writes


@contextmanager
def turning(visitor: Visitor, found: Found | None = None, edited: bool = False) -> Iterator[None]:
    """Round a change to other work, which goes on in the entry that was `found`. The work that is left is kept,
    unless it was never run and has merely been `edited` into the new.

    Streamlit may end a script in any of its functions, so call none within.
    """
    left, last, subject = visitor.work, visitor.work.look(), _subject(visitor)
    left.look = lambda: last
    try:
        yield
    except BaseException:
        left.look = partial(_look, visitor, left)
        raise
    source = visitor.source
    work = Work(visitor.browser, found[0].name if found else name_for(source), linked=bool(source))
    if found:
        work.began_as(*found)
    if edited and keeper().store and subject == _subject(visitor):
        work.drafts, left.drafts = [*left.drafts, left][-MOST_DRAFTS:], []
    keeper().notice(left)
    work.look = partial(_look, visitor, work)
    visitor.work = work
    visitor.ledger.finished = partial(keeper().notice, work)


def fetch(browser: str, name: str) -> Found | None:
    """This browser's entry of that name, or an InputError if it is damaged."""
    store = keeper().store
    keeper().flush(lambda work: (work.browser, work.name) == (browser, name))
    entry = store.find(browser, name) if store and browser else None
    if entry is None:
        return None
    try:
        with st.spinner("Bringing your work back"):
            return entry, read(entry)
    except InputError as error:
        cause = str(error).partition(" Use another copy")[0]
        raise InputError(f"Your work could not be brought back. {cause} Your other work is unharmed.") from None


def warning(visitor: Visitor) -> str:
    """What the visitor must know about the keeping of their work."""
    problem = visitor.work.problem
    if keeper().store and not visitor.browser and not visitor.source:
        problem = "your browser refused the cookie by which it is found again"
    return problem and f"This work is not being kept: {problem}. Choose Save analysis to take it with you."


def _subject(visitor: Visitor) -> str:
    """What stays the same through edits of a drawing, or changes of a filter."""
    origin = visitor.network.origin
    return "drawn" if "drawn" in visitor.source else (origin.network if origin else visitor.network).key


def _look(visitor: Visitor, work: Work) -> "Analysis | None":
    if not visitor.network.n_vertices or not (work.is_kept or _is_worth_keeping(visitor)):
        return None
    analysis = saving.analysis_of(visitor)
    report = visitor.report and asdict(visitor.report)  # it quotes the file, so a shared analysis does not hold it
    return replace(analysis, view={**analysis.view, "source": visitor.source, "report": report})


def _is_worth_keeping(visitor: Visitor) -> bool:
    """A sample or a generated network that was only looked at is not."""
    return bool(
        not visitor.source.keys() & {"sample", "generator"}
        or visitor.options != visitor.initial
        or visitor.moved
        or jobs.results_of(visitor.ledger.results(), "run", visitor.network)
        or choices.ABOUT_THE_NETWORK.keys() & list(visitor.view)
    )
