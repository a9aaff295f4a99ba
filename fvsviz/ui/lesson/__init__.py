"""The lesson: its chapters in order, and the way from one to the next."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import streamlit as st

from fvsviz.ui import choices
from fvsviz.ui.lesson import challenge, folding, solving, structure
from fvsviz.ui.lesson.slide import Slide
from fvsviz.ui.widgets import synced, text


class Chapter(NamedTuple):
    tab: str
    headline: str
    terms: tuple[str, ...]
    draw: Callable[[Slide], None]


CHAPTERS = {
    "loops": Chapter("Loops", "Loops hold a network together", ("component", "loop"), structure.loops),
    "long-loops": Chapter(
        "Short and long", "Only the long loops matter", ("clique", "feedback set"), structure.short_and_long
    ),
    "factors": Chapter("Factors", "Fold each clique into a factor", ("cover", "loops left"), structure.factors),
    "core": Chapter("The 2-core", "Prune what hangs loose", ("2-core", "pruned"), structure.core),
    "messages": Chapter("Messages", "Let the vertices talk it over", ("sweep", "β"), solving.messages),
    "decimation": Chapter("Decimation", "Remove, prune, ask again", ("FBPD", "FCoreHD"), solving.decimation),
    "reinsertion": Chapter("Reinsertion", "Cut the trees, then give back", ("cap", "BPD"), solving.reinsertion),
    "challenge": Chapter("Challenge", "Can you match FBPD?", ("long loop",), challenge.challenge),
    "folding": Chapter("Your cover", "Can you fold the most?", ("factor", "loops left"), folding.folding),
}


def show() -> None:
    st.html(Path(__file__).with_name("lesson.css"))
    name = _choose_chapter()
    chapter = CHAPTERS[name]
    with st.container(key=f"learn-{name}"):
        left, right = st.columns([1, 2.2], gap="medium")
    with left, st.container(key="learn-words"):
        st.subheader(chapter.headline, anchor=False)
        words = st.container()
        st.caption("  \n".join(f"**{term}**: {text.plain(text.term(term))}" for term in chapter.terms))
    chapter.draw(Slide(words, right.container(), right.container(key="learn-stage")))


def _choose_chapter() -> str:
    names = list(CHAPTERS)
    with st.container(horizontal=True, vertical_alignment="center"):
        name = synced.segments(
            "Chapter",
            choices.learn.CHAPTER,
            names,
            format_func=lambda name: f"{names.index(name) + 1} · {CHAPTERS[name].tab}",
            label_visibility="collapsed",
        )
        st.space("stretch")
        for label, key, stride in ("Back", "PageUp", -1), ("Next", "PageDown", 1):
            place = names.index(name) + stride
            st.button(
                label,
                key=f"learn.{label}",
                type="primary" if stride > 0 else "secondary",
                shortcut=key,
                disabled=not 0 <= place < len(names),
                on_click=choices.learn.CHAPTER.set,
                args=(names[place % len(names)],),
            )
    return name
