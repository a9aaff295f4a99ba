"""The table of long loops, in which a row can be chosen."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from fvsviz.covers.groups import factor_names
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import Loop
from fvsviz.ui import choices

NAMED = 40  # vertices of a loop that are written out
HEIGHT = 205  # six rows
_TABLE = choices.Memo[dict[str, Any]]("cover.table", {})


def loop_table(graph: FactorGraph, loops: list[Loop], number: int, choose: Callable[[int], None]) -> None:
    """Loops are numbered from 1, and 0 stands for no row."""
    rows, before = [number - 1] if number else [], choices.cover.LOOP.get()

    def picked() -> None:
        # The table also calls to echo a selection that was set from here, which must not undo a newer choice.
        now = _TABLE.get()["selection"]["rows"]
        if now != rows and choices.cover.LOOP.get() == before:
            choose(now[0] + 1 if now else 0)

    if _TABLE.get().get("selection", {}).get("rows") != rows:
        _TABLE.set({"selection": {"rows": rows}})
    columns = {
        "Loop": range(1, len(loops) + 1),
        "Length": [loop.length for loop in loops],
        "Vertices": [_in_a_row(graph.network.labels, loop.vertices) for loop in loops],
    }
    if groups := factor_names(graph):
        columns["Groups"] = [_in_a_row(groups, loop.factors) for loop in loops]
    st.dataframe(
        columns,
        key=_TABLE.key,
        on_select=picked,
        selection_mode="single-row",
        hide_index=True,
        row_height=28,
        height=min(HEIGHT, 28 * len(loops) + 35),
        column_config={
            "Loop": st.column_config.NumberColumn(width=48),
            "Length": st.column_config.NumberColumn(width=60, help="The number of vertices on the loop."),
        },
        alt="The long loops that are listed",
    )


def _in_a_row(names: Sequence[str], numbers: tuple[int, ...]) -> str:
    row = " – ".join(names[number][:40] or "·" for number in numbers[:NAMED])
    return row if len(numbers) <= NAMED else f"{row} – …"
