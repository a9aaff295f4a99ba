"""Filtering the network on its page: a dialog whose counts follow the choices, and the filter in force."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from fvsviz import files
from fvsviz.basics.words import counted
from fvsviz.errors import InputError
from fvsviz.files import APP_LIMITS, ImportReport, ReadOptions
from fvsviz.files.reading.filters import could_weigh, rows_where, split_condition, weights_in, written
from fvsviz.files.reading.reshaping import Loaded, filters_of, refiltered, unfiltered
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
_READ_AGAIN: Memo[tuple[object, Loaded] | None] = Memo("filtering.read", None)  # what was asked, and the outcome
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
                loaded.reshape(*refiltered(*_weighed_by(None), {}))
                st.rerun()
        if report and report.name != loaded.PASTED:
            st.code(info_recipe(report.name, report.options), "bash", wrap_lines=True)
        else:
            st.code(info_recipe("FILE", ReadOptions(**filters)), "bash", wrap_lines=True)


def _close() -> None:
    FILTER_DIALOG.take()
    _READ_AGAIN.take()


@st.dialog("Filter the network", width="large", on_dismiss=_close)
def _dialog(key: str) -> None:
    given, table = filters_of(state.network()), unfiltered(state.network()).edge_table
    left, right = st.columns([2, 1], gap="large")
    with left:
        name, named = _weight(table, given, key) if table else (None, None)
        base = _weighed_by(named)
        whole = unfiltered(base[0])
        chosen = _edge_choices(whole.edge_table, name, given, key) if whole.edge_table else {}
        if chosen.get("min_weight") is not None and whole.weight != name:
            named = name
        if not table:
            st.caption("These edges have no weights or attributes to choose by.")
        largest = st.toggle("Only the largest component", bool(given.get("largest_component")), key=f"{key}.largest")
    filters = ReadOptions(**chosen, weight=named, largest_component=largest).filters()
    with right:
        result = None
        try:
            base = _weighed_by(named)
            result = refiltered(*base, filters)
            _counts(result[0], unfiltered(base[0]))
        except InputError as error:
            text.error(loaded.for_the_app(str(error)) + " Nothing has changed.")
        if st.button("Apply filter", type="primary", disabled=result is None or filters == given) and result:
            _close()
            loaded.reshape(*result)
            st.rerun()
        st.caption("The filter can be undone. The algorithms treat every edge that is kept alike.")


def _weight(table: EdgeTable, given: Mapping[str, Any], key: str) -> tuple[str | None, str | None]:
    """The column for the histogram; and again, if it is the visitor's choice and not merely the first."""
    names = [name for name, column in table.columns.items() if could_weigh(column)]
    if not names:
        return None, None
    first = next((name for name in (given.get("weight"), table.weight) if name in names), names[0])
    name = st.selectbox("Weight", names, names.index(first), key=f"{key}.weight", width=240)
    return name, name if name != first or "weight" in given else None


def _weighed_by(weight: str | None) -> Loaded:
    """The network to filter. In a table of all pairs the weights decide which rows are ties, so it is read again."""
    network, report = state.network(), state.report() or ImportReport("")
    data, options = loaded.data_of(report), replace(report.options.unshaped(), weight=weight)
    if not data or not report.separator or report.options.vertex_file or weight == filters_of(network).get("weight"):
        return network, report
    if (known := _READ_AGAIN.get()) is None or known[0] != (network.key, options):
        try:
            with st.spinner("Reading the file"):
                known = (network.key, options), files.load(data, report.name, options, APP_LIMITS)
        except InputError:  # the filter will say what is wrong with this column
            return network, report
        _READ_AGAIN.set(known)
    return known[1]


def _edge_choices(table: EdgeTable, weight: str | None, given: Mapping[str, Any], key: str) -> dict[str, Any]:
    above, below = st.container(), st.container()
    with below:
        nothing_else = list(table.columns) == [weight] and "where" not in given
        where = [] if nothing_else else _conditions(table, given.get("where", []), key)
    if weight is None or weight not in table.columns:
        return {"where": where}
    weights = weights_in(table.columns[weight])
    with suppress(InputError):  # a value that was typed, and that no edge has: the counts' place says so
        weights = np.where(rows_where(table, tuple(where)), weights, np.nan)
    bars = histogram(table.heaviest(weights))
    start = given.get("min_weight") if weight == state.network().weight else None
    with above:
        if bars and len(bars.steps) == 1 and start is None:
            st.caption(
                f"Every edge that has a weight weighs {written(bars.steps[0])}, so there is no threshold to set."
            )
            return {"where": where}
        return {"where": where, "min_weight": threshold(bars, start, f"{key}.least.{weight}") if bars else None}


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
