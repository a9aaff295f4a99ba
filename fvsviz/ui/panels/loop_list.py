"""The list of long loops on the Cover page, and the choice of one."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from fvsviz.basics.words import counted
from fvsviz.errors import InputError
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import Loop, shortest_loops
from fvsviz.graph.network import Network
from fvsviz.ui import choices
from fvsviz.ui.session import state
from fvsviz.ui.widgets import synced, text
from fvsviz.ui.work import jobs, waiting
from fvsviz.ui.work.scheduler import Job

LENGTHS = (20, 100, 500)
SEARCHED = 1000
NAMED = 40  # vertices of a loop that are written out
_CHOSEN = choices.Memo[tuple[object, Loop | None]]("fvsviz.loop", (None, None))  # with the key of its cover
_TABLE = choices.Memo[dict[str, Any]]("cover.table", {})


@dataclass(frozen=True)
class Listing:
    shown: int
    found: int  # all that there are of this kind, if under SEARCHED
    through: str
    skip_short: bool


def search(factor_graph: FactorGraph, through: int | None = None, skip_short: bool = False) -> Job[list[Loop]]:
    """The shortest loops of the chosen cover."""
    return jobs.submit(
        ("shortest loops", factor_graph.network.key, state.options().for_cover(), through, skip_short),
        lambda progress: shortest_loops(factor_graph, SEARCHED, through, progress, skip_short=skip_short),
    )


def loop_panel(factor_graph: FactorGraph, cycle_rank: int, overlapping: bool) -> Loop | None:
    """Draw the list with its controls, and return the loop to highlight."""
    network = factor_graph.network
    _CHOSEN.take()
    chooser = st.container()
    with st.container(horizontal=True, wrap=False):
        through = synced.words(
            "Through vertex",
            choices.cover.THROUGH,
            placeholder="any",
            help="Type a label, or click a vertex in the picture.",
        )
        most = synced.select("Shortest", choices.cover.MOST, LENGTHS, width=95)
    with st.container():
        skip_short = overlapping and synced.toggle(
            "Leave out loops in overlaps", choices.cover.SKIP_SHORT, help=text.term("four-node loop")
        )
    try:
        vertex = _vertex(network, through)
    except InputError as error:
        text.error(error)
        return None
    found = waiting.wait(search(factor_graph, vertex, skip_short), "Listing long loops")
    if found is None:
        return None
    loops = found[:most]
    with chooser:
        number = synced.select(
            "Highlight a long loop",
            choices.cover.LOOP,
            range(len(loops) + 1),
            format_func=lambda i: f"Loop {i}: {counted(loops[i - 1].length, 'vertex', 'vertices')}" if i else "None",
            help=text.term("long loop"),
            disabled=not loops,
        )
    st.caption(text.plain(describe(Listing(len(loops), len(found), through, skip_short), cycle_rank)))
    if loops:  # under the caption, since its toolbar hides what is just above it
        _table(network, loops, number, height=250 if overlapping else 290)
    _CHOSEN.set((jobs.cover_key(network, state.options()), loops[number - 1] if number else None))
    return chosen_loop()


def chosen_loop() -> Loop | None:
    """The loop last highlighted, while the network and the cover are the same."""
    cover, loop = _CHOSEN.get()
    return loop if cover == jobs.cover_key(state.network(), state.options()) and choices.cover.LOOP.get() else None


def list_through(vertex: int) -> None:
    choices.cover.THROUGH.set(state.network().labels[vertex])
    choices.cover.LOOP.set(1)


def describe(listing: Listing, cycle_rank: int) -> str:
    """What is listed and how much is not. Loops too many to count are no fewer than the independent ones."""
    if not cycle_rank:
        return "No long loop is left: the factor graph is a forest."
    shown, found = listing.shown, listing.found
    which = f" through {listing.through[:60]}" if listing.through else ""
    which += " without a shortcut" if listing.skip_short else ""
    if found == shown > 1:
        return f"These are all {shown} long loops{which}."
    if found == shown:
        return f"This is the only long loop{which}." if shown else f"There is no long loop{which}."
    if found < SEARCHED:
        hidden = counted(found - shown, "other is", "others are")
    else:
        hidden = f"At least {(found if which else max(found, cycle_rank)) - shown:,} others are"
    return f"These are the {shown} shortest{which}. {hidden} not shown."


def _vertex(network: Network, label: str) -> int | None:
    if not label:
        return None
    return int(network.vertices([label if label in network.numbers else label.strip()])[0])


def _table(network: Network, loops: list[Loop], number: int, height: int) -> None:
    rows, before = [number - 1] if number else [], choices.cover.LOOP.get()

    def picked() -> None:
        # The table also calls to echo a selection that was set from here, which must not undo a newer choice.
        now = _TABLE.get()["selection"]["rows"]
        if now != rows and choices.cover.LOOP.get() == before:
            choices.cover.LOOP.set(now[0] + 1 if now else 0)

    if _TABLE.get().get("selection", {}).get("rows") != rows:
        _TABLE.set({"selection": {"rows": rows}})
    st.dataframe(
        {
            "Loop": range(1, len(loops) + 1),
            "Length": [loop.length for loop in loops],
            "Vertices": [_names(network, loop) for loop in loops],
        },
        key=_TABLE.key,
        on_select=picked,
        selection_mode="single-row",
        hide_index=True,
        row_height=28,
        height=min(height, 28 * len(loops) + 35),
        column_config={
            "Loop": st.column_config.NumberColumn(width=48),
            "Length": st.column_config.NumberColumn(width=60, help="The number of vertices on the loop."),
        },
        alt="The shortest long loops",
    )


def _names(network: Network, loop: Loop) -> str:
    names = " – ".join(network.labels[v][:40] for v in loop.vertices[:NAMED])
    return names if loop.length <= NAMED else f"{names} – …"
