"""Words on the page: users' text kept as text, and the explanation of terms."""

import re

import streamlit as st

from fvsviz.views.glossary import TERMS

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit finds addresses, emoji and arrows after escapes are undone. An unseen word joiner parts them.
_LIVE = re.compile(r"(?<=:)(?=\S)|(?<=@)|(?<=www)(?=\.)|(?<=[-<>~])(?=[-=>])", re.IGNORECASE)


def plain(words: object) -> str:
    """Markdown that shows `words` as they are, on one line."""
    return _PUNCTUATION.sub(r"\\\g<0>", _LIVE.sub("\u2060", " ".join(str(words).split())))


def term(name: str) -> str:
    """The one-line explanation of a term, for `help=`."""
    return TERMS[name]


def error(problem: object) -> None:
    """Show a message that may quote the user."""
    st.error(plain(problem))
