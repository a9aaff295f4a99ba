"""Filtering the network on its page: a dialog whose counts follow the choices, and the filter in force."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import streamlit as st

from fvsviz.basics.words import counted
from fvsviz.errors import InputError
from fvsviz.files import ImportReport, ReadOptions
from fvsviz.files.reading.filters import could_weigh, rows_where, split_condition, weights_in, written
from fvsviz.files.reading.reshaping import filters_of, refiltered, unfiltered
from fvsviz.files.writing.recipes import info_recipe
from fvsviz.graph.edge_table import Column, EdgeTable
from fvsviz.graph.network import Network
from fvsviz.graph.parts import largest_component
from fvsviz.ui.choices import Memo
from fvsviz.ui.session import loaded, state
from fvsviz.ui.session.loaded import FILTER_DIALOG
from fvsviz.ui.widgets import text
from fvsviz.ui.widgets.threshold import threshold
from fvsviz.views.histogram import histogram

MOST_VALUES = 200  # of a column, offered by name; others can be typed
_OPENED = Memo("filtering.opened", 0)  # a count, so that the controls start afresh


def filter_dialog(*, afresh: bool) -> None:
    """The page runs again whenever background work ends, which would close a dialog that is not drawn again."""
    if afresh:
        FILTER_DIALOG.set(state.network().key)
        _OPENED.set(_OPENED.get() + 1)
    if FILTER_DIALOG.get() == state.network().key:
        _dialog(f"filtering.{_OPENED.get()}")


def filter_in_force() -> None:
    network, report = state.network(), state.report()
    whole, filters = unfiltered(network), filters_of(network)
    with st.container(border=True, gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            counts = f"{network.n_edges:,} of {counted(whole.n_edges, 'edge')}"
            if network.n_vertices < whole.n_vertices:
                counts += f", {network.n_vertices:,} of {whole.n_vertices:,} vertices"
            st.markdown(f"**Filtered:** {counts}", width="stretch")
            if st.button("Undo", icon=":material/undo:", type="tertiary"):
                loaded.reshape(*refiltered(network, report or ImportReport(""), {}))
                st.rerun()
        if report and report.name != loaded.PASTED:
            st.code(info_recipe(report.name, report.options), "bash", wrap_lines=True)
        else:
            st.code(info_recipe("FILE", ReadOptions(**filters)), "bash", wrap_lines=True)


def _close() -> None:
    FILTER_DIALOG.take()


@st.dialog("Filter the network", width="large", on_dismiss=_close)
def _dialog(key: str) -> None:
    network = state.network()
    whole, given = unfiltered(network), filters_of(network)
    left, right = st.columns([2, 1], gap="large")
    with left:
        chosen = _edge_choices(whole.edge_table, given, key) if whole.edge_table else {}
        if not whole.edge_table:
            st.caption("These edges have no weights or attributes to choose by.")
        largest = st.toggle("Only the largest component", bool(given.get("largest_component")), key=f"{key}.largest")
    filters = ReadOptions(**chosen, largest_component=largest).filters()
    with right:
        result = None
        try:
            result = refiltered(network, state.report() or ImportReport(""), filters)
            _counts(result[0], whole)
        except InputError as error:
            text.error(loaded.for_the_app(str(error)) + " Nothing has changed.")
        if st.button("Apply filter", type="primary", disabled=result is None or filters == given) and result:
            _close()
            loaded.reshape(*result)
            st.rerun()
        st.caption("The filter can be undone. The algorithms treat every edge that is kept alike.")


def _edge_choices(table: EdgeTable, given: Mapping[str, Any], key: str) -> dict[str, Any]:
    above, below = st.container(), st.container()
    with below:
        only_weights = list(table.columns) == [table.weight] and could_weigh(table.columns[str(table.weight)])
        where = [] if only_weights and "where" not in given else _conditions(table, given.get("where", []), key)
    names = [name for name, column in table.columns.items() if could_weigh(column) and not column.missing.all()]
    if not names:
        return {"where": where}
    first = str(given.get("weight") or table.weight)
    with above:
        name = st.selectbox(
            "Weight", names, names.index(first) if first in names else 0, key=f"{key}.weight", width=240
        )
        weights = weights_in(table.columns[name])
        try:
            bars = histogram(table.heaviest(np.where(rows_where(table, tuple(where)), weights, np.nan)))
        except InputError:  # a value that was typed, and that no edge has: the counts' place says so
            bars = histogram(table.heaviest(weights))
        start = given.get("min_weight") if name == first or first not in names else None
        least = threshold(bars, start, f"{key}.least.{names.index(name)}") if bars else None
    named = name != table.weight and (least is not None or name != names[0] or first in names)
    return {"weight": name if named else None, "min_weight": least, "where": where}


def _conditions(table: EdgeTable, given: list[str], key: str) -> list[str]:
    """A row of controls for each column that is chosen, and an empty one for the next."""
    before: dict[str, list[str]] = {}
    for name, value in (split_condition(table, condition) for condition in given):
        before.setdefault(name, []).append(value)
    conditions, free = list[str](), list(table.columns)
    for row, first in enumerate([*before, *[None] * len(free)]):
        left, right = st.columns([1, 2])
        label, index = "And where" if row else "Only edges where", free.index(first) if first in free else None
        column = left.selectbox(label, free, index, placeholder="Any attribute", key=f"{key}.column.{row}")
        if column is None:
            break
        counts, start = _common_values(table.columns[column]), before.get(column, [])
        values = right.multiselect(
            "is one of",
            list(dict.fromkeys([*counts, *start])),
            start,
            format_func=lambda value, counts=counts: _value_title(value, counts),  # type: ignore[misc]
            accept_new_options=len(counts) == MOST_VALUES,
            key=f"{key}.values.{row}.{list(table.columns).index(column)}",
        )
        conditions += (f"{column}={value}" for value in values)
        free.remove(column)
        if not free or not values:
            break
    return conditions


def _value_title(value: str, counts: Mapping[str, int]) -> str:
    return (value or "(none)") + (f" · {counted(counts[value], 'row')}" if value in counts else "")


def _common_values(column: Column) -> dict[str, int]:
    data, counts = np.unique(column.data, return_counts=True)
    common = np.argsort(-counts, kind="stable")[:MOST_VALUES]
    return dict(zip(map(written, Column(data[common], column.levels)), counts[common].tolist(), strict=True))


def _counts(part: Network, whole: Network) -> None:
    alone = int(np.count_nonzero(part.degrees == 0))
    st.metric("Edges kept", f"{part.n_edges:,} of {whole.n_edges:,}")
    st.metric("Vertices with an edge", f"{part.n_vertices - alone:,} of {whole.n_vertices:,}")
    st.metric("Largest component", f"{largest_component(part).n_vertices:,}", help=text.term("largest component"))
