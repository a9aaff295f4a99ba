"""Shaping a network that has been read: a threshold on its weights, some kinds of edge, its largest component.

Edges are filtered row by row, as the file lists them, and only then merged.
"""

from dataclasses import replace

import numpy as np

from fvsviz.basics.words import counted
from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.edge_values import THOUSANDS, number_in
from fvsviz.files.reading.report import ImportReport
from fvsviz.graph.edge_table import Column, EdgeTable, Value
from fvsviz.graph.network import Network
from fvsviz.graph.parts import largest_component, with_rows
from fvsviz.kernels.arrays import BoolArray, FloatArray

ODD_WEIGHTS = "Some weights are not plain numbers, and count as missing"


def filtered(network: Network, report: ImportReport) -> Network:
    """Apply the filters among the report's options, and say in it what they left out.

    Where the data came as groups, the memberships have been filtered already.
    """
    options = report.options
    if not report.groups and (options.weight is not None or options.min_weight is not None):
        network = _weighted(network, report)
    if not report.groups and (options.min_weight is not None or options.conditions):
        network = _chosen_edges(network, report)
    if options.largest_component:
        whole, network = network, largest_component(network)
        report.filtered.append(
            f"The largest component was kept: {network.n_vertices:,} of {_vertices(whole.n_vertices)}."
        )
    return network


def weights_in(column: Column) -> FloatArray:
    """The column as numbers, with NaN where it has none."""
    if column.levels is None:
        return column.data
    return np.array([*map(_number, column.levels), None], np.float64)[column.data]


def could_weigh(column: Column) -> bool:
    """Whether most of its values are numbers."""
    return bool(2 * np.count_nonzero(~np.isnan(weights_in(column))) > np.count_nonzero(~column.missing))


def rows_where(table: EdgeTable, conditions: tuple[str, ...]) -> BoolArray:
    """The rows that have, in every column that is named, one of the values named for it."""
    matches: dict[str, BoolArray] = {}
    for condition in conditions:
        name, value = split_condition(table, condition)
        matches[name] = matches.get(name, False) | _rows_with(table.columns[name], name, value)
    return np.logical_and.reduce([np.ones(len(table.ends), np.bool_), *matches.values()])


def split_condition(table: EdgeTable, condition: str) -> tuple[str, str]:
    """Its column and its value. Either may hold an = of its own."""
    name = max((name for name in table.columns if condition.startswith(f"{name}=")), key=len, default=None)
    if name is not None:
        return name, condition[len(name) + 1 :]
    column, _, value = condition.partition("=")
    return _column_name(table, column.strip()), value.lstrip() if column.endswith(" ") else value


def written(value: Value) -> str:
    """A value as a condition names it."""
    return "" if value is None else str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _table(network: Network) -> EdgeTable:
    if network.edge_table is None:
        raise InputError("The edges of this network have no weights or attributes to choose by. Leave the filter out.")
    return network.edge_table


def _column_name(table: EdgeTable, wanted: str | int) -> str:
    names, text = list(table.columns), str(wanted)
    found = [name for name in names if name == wanted] or [name for name in names if name.lower() == text.lower()]
    found = found or [name for name in names if str(table.places.get(name)) == text]
    if len(found) != 1:
        raise InputError(f"The edges have no column or attribute {text[:60]!r}. Choose from {name_some(names)}.")
    return found[0]


def _weighted(network: Network, report: ImportReport) -> Network:
    table, wanted = _table(network), report.options.weight
    name = table.weight if wanted is None else _column_name(table, wanted)
    if name is None:
        numeric = [name for name, column in table.columns.items() if could_weigh(column)]
        if len(numeric) != 1:
            raise InputError(
                f"No column is known to hold the weights. Choose one of {name_some(numeric or list(table.columns))} "
                "(--weight)."
            )
        name = numeric[0]
    column = table.columns[name]
    weights = weights_in(column)
    if column.levels is not None:
        used = (column.levels[code] for code in np.unique(column.data[np.isnan(weights) & ~column.missing]))
        words = [word for word in used if _number(word) is None]
        if not could_weigh(column):
            raise InputError(
                f"{name[:60]!r} cannot be the weights: it holds {name_some(words, 3) or 'no number'}. "
                "Choose another column (--weight), or write plain numbers, such as 1200 or 1.2."
            )
        if words:
            report.doubt(f"{ODD_WEIGHTS}: {name_some(words, 5)}.")
    return replace(network, edge_table=replace(table, weight=name))


def _number(value: Value) -> float | None:
    if isinstance(value, str):
        return None if THOUSANDS.fullmatch(value) else number_in(value)
    return None if value is None else number_in(str(int(value) if isinstance(value, bool) else value))


def _chosen_edges(network: Network, report: ImportReport) -> Network:
    table, options = _table(network), report.options
    rows, asked = rows_where(table, options.conditions), [repr(condition[:80]) for condition in options.conditions[:5]]
    remedy = "Ask for less."
    if options.min_weight is not None and table.weight is not None:
        weights = weights_in(table.columns[table.weight])
        offered = weights[rows & (table.ends[:, 0] != table.ends[:, 1])]
        if missing := int(np.isnan(offered).sum()):
            report.filtered.append(f"Left out for want of a weight: {counted(missing, 'row')}.")
        if len(offered) > missing:
            remedy = f"The largest weight is {written(float(np.nanmax(offered)))}: choose a lower threshold."
        rows &= weights >= options.min_weight
        asked.append(f"{table.weight[:60]!r} of {written(options.min_weight)} or more")
    part = with_rows(network, rows)
    if not part.n_edges:
        raise InputError(f"The filter leaves no edge: none has {', '.join(asked)}. {remedy}")
    report.filtered.append(f"Kept {part.n_edges:,} of {counted(network.n_edges, 'edge')}: {', '.join(asked)}.")
    alone = int(np.count_nonzero(network.degrees) - np.count_nonzero(part.degrees))
    if alone and not options.largest_component:
        report.filtered.append(f"That leaves {_vertices(alone)} with no edge.")
    return part


def _rows_with(column: Column, name: str, wanted: str) -> BoolArray:
    """Text must be as the file has it; a number may be written in any way. No text asks for the empty cells."""
    number = number_in(wanted)
    if not wanted:
        found = column.missing
    elif column.levels is None:
        found = column.missing if number != number else column.data == (np.nan if number is None else number)
    else:
        found = np.array([*(_is(level, wanted, number) for level in column.levels), False])[column.data]
    if not found.any():
        values = [written(value) for value in Column(np.unique(column.data), column.levels) if value is not None]
        raise InputError(f"No edge has {wanted[:60]!r} as its {name[:60]!r}. Choose from {name_some(values)}.")
    return found


def _is(level: Value, wanted: str, number: float | None) -> bool:
    if isinstance(level, bool):
        return wanted.lower() in (str(level).lower(), str(int(level)))
    return str(level) == wanted or (not isinstance(level, str) and level == number)


def _vertices(count: int) -> str:
    return counted(count, "vertex", "vertices")
