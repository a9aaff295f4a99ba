"""The long loops on the Cover page: the chart of their lengths, a list of some, and which are highlighted."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from fvsviz.basics.words import counted
from fvsviz.errors import InputError
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import Loop, folded_loops
from fvsviz.graph.loop_lengths import LoopLengths
from fvsviz.ui import choices
from fvsviz.ui.panels import folding
from fvsviz.ui.panels.cover_screen import Screen, key_of, lengths_job
from fvsviz.ui.panels.listing import LONGEST, SHORTEST, Listing, describe
from fvsviz.ui.panels.loop_table import loop_table
from fvsviz.ui.panels.pyvis_page import pyvis_download
from fvsviz.ui.session import state
from fvsviz.ui.widgets import synced, text
from fvsviz.ui.widgets.picture import lengths_chart
from fvsviz.ui.work import jobs, waiting

FEW = 6  # loops highlighted at once, each in a colour of its own
FOLDED_SHOWN = 30
NONE, FIRST_FEW = -1, 0  # in place of a loop's number
_CHOSEN = choices.Memo[tuple[object, Loop | None]]("fvsviz.loop", (None, None))  # with the key of its cover


def show(screen: Screen, graph: FactorGraph, counts: folding.Folding) -> None:
    _CHOSEN.take()
    with screen.side:
        found = waiting.wait(lengths_job(graph), "Measuring loops")
        with st.container():
            loops = _panel(graph, found, counts.overlapping) if found else []
        folded = _folded(graph, counts)
        pyvis_download(graph, screen.positions, loops[0] if len(loops) == 1 else None)
    screen.status.markdown(text.plain(folding.describe(counts)))
    highlighted = {"loop": loops[0]} if len(loops) == 1 else {"loops": loops}
    screen.picture(graph, **highlighted, folded=folded, pick="Shortest loops through it", on_pick=_list_through)


def chosen_loop() -> Loop | None:
    """The loop that the visitor last chose, while the network and the cover are the same."""
    cover, loop = _CHOSEN.get()
    return loop if cover == jobs.cover_key(state.network(), state.options()) and choices.cover.LOOP.get() else None


def _panel(graph: FactorGraph, found: LoopLengths, overlapping: bool) -> list[Loop]:
    """Draw the chart and the list with its controls, and return the loops to highlight."""
    if not graph.cycle_rank:
        st.caption("No long loop is left: the factor graph is a forest.")
        return []
    kind = _kind(found)
    st.caption("Loop lengths. Click one to list such loops.", help=text.term("loop length"))
    lengths_chart({"Links": found}, "cover.lengths", chosen=int(kind) if kind.isdecimal() else None, on_pick=_list)
    with st.container(horizontal=True, wrap=False):
        kinds = [LONGEST, SHORTEST, *map(str, found.counts)]
        synced.selectbox("List", choices.cover.LIST.name, kinds, kind, _list, format_func=_kind_title)
        through = choices.cover.THROUGH.get()
        st.text_input(
            "Through vertex",
            through,
            placeholder="any",
            help="Type a label, or click a vertex in the picture.",
            **synced.bind(choices.cover.THROUGH.name, through, partial(_keeping, kind, choices.cover.THROUGH)),
        )
    with st.container():
        skip_short = (overlapping and kind == SHORTEST) and synced.toggle(
            "Leave out loops in overlaps", choices.cover.SKIP_SHORT, help=text.term("four-node loop")
        )
    listing = Listing(kind, through, skip_short, choices.cover.MOST.get())
    try:
        job = jobs.submit(("loops", key_of(graph), listing), partial(listing.find, graph, found, listing.vertex(graph)))
    except InputError as error:
        text.error(error)
        return []
    if (all_found := waiting.wait(job, "Listing long loops")) is None:
        return []
    loops, choose = all_found[: listing.most], partial(_keeping, kind, choices.cover.LOOP)
    number = choices.cover.LOOP.get() if NONE <= choices.cover.LOOP.get() <= len(loops) else FIRST_FEW
    synced.selectbox(
        "Highlight a long loop",
        choices.cover.LOOP.name,
        range(NONE, len(loops) + 1),
        number,
        choose,
        format_func=partial(_loop_title, loops),
        help=text.term("long loop"),
        disabled=not loops,
    )
    st.caption(text.plain(describe(listing, len(all_found), graph.cycle_rank)))
    if loops:  # under the caption, since its toolbar hides what is just above it
        loop_table(graph, loops, max(number, 0), choose)
    if number > 0:
        _CHOSEN.set((key_of(graph), loops[number - 1]))
    return [] if number == NONE else [loops[number - 1]] if number else loops[:FEW]


def _kind(found: LoopLengths) -> str:
    kind = choices.cover.LIST.get()
    if not kind:
        earlier = choices.cover.LOOP, choices.cover.THROUGH, choices.cover.MOST, choices.cover.SKIP_SHORT
        return SHORTEST if any(choice.get() != choice.default for choice in earlier) else LONGEST
    return kind if kind == SHORTEST or kind in map(str, found.counts) else LONGEST


def _keeping(kind: str, choice: choices.Choice, value: object) -> None:
    """Set a choice within the list that is on show."""
    choices.cover.LIST.set(kind)
    choice.set(value)


def _list(kind: str | int) -> None:
    choices.cover.LIST.set(kind)
    choices.cover.LOOP.reset()
    if isinstance(kind, int):  # from the chart, which is of all the links
        choices.cover.THROUGH.reset()


def _list_through(vertex: int) -> None:
    _keeping(SHORTEST, choices.cover.THROUGH, state.network().labels[vertex])
    choices.cover.LOOP.set(1)


def _kind_title(kind: str) -> str:
    return f"Length {kind}" if kind.isdecimal() else kind.capitalize()


def _loop_title(loops: Sequence[Loop], number: int) -> str:
    if number == FIRST_FEW:
        return f"The first {FEW}" if len(loops) > FEW else "The only one" if len(loops) == 1 else "All in the list"
    return "None" if number == NONE else f"Loop {number}: {counted(loops[number - 1].length, 'vertex', 'vertices')}"


def _folded(graph: FactorGraph, counts: folding.Folding) -> list[Loop]:
    explanation = f"{text.term('short loop')} Up to {FOLDED_SHOWN} are drawn dotted."
    if not synced.toggle(
        "Show folded short loops", choices.cover.FOLDED, help=explanation, disabled=not counts.clusters
    ):
        return []
    job = jobs.submit(("folded", key_of(graph)), lambda progress: folded_loops(graph, FOLDED_SHOWN))
    return waiting.wait(job, "Finding folded loops") or []
