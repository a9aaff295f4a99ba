"""The table of vertices that goes with a table of edges: another sheet, a member of the same archive, or a file."""

from dataclasses import replace

import numpy as np

from fvsviz.basics.words import counted
from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.draft import Draft, point, typed
from fvsviz.files.reading.report import ImportReport
from fvsviz.files.reading.source import Source
from fvsviz.files.reading.tabular.headers import is_total, vertex_column
from fvsviz.files.reading.tabular.rows import Fields
from fvsviz.files.reading.tabular.table import sample_table
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray

MOST_KEY_COLUMNS = 10
NAMING = ("label", "name")  # in any case, best first
ON_THE_GLOBE = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))


def join_vertex_table(draft: Draft, source: Source) -> None:
    """Add its attributes and its isolated vertices, if one of its columns names the network's vertices."""
    report, known = draft.report, set(draft.ids)
    try:
        names, *body = _rows(source)
    except InputError as error:
        report.doubt(f"{source.name!r} was not read. {error}")
        return
    key, matched = _key_column(names, body, known)
    if matched * 2 <= len(known) or names[key] in known:
        report.note(f"{source.name!r} was not used: it has no header, or no column of it names these vertices.")
        return
    _join(draft, source, names, body, key)


def with_vertex_file(network: Network, source: Source, report: ImportReport) -> Network:
    """Add names, attributes, positions and isolated vertices from a table that the user chose for this network."""
    known, rows = set(network.labels), _rows(source)
    if len(rows) > 1 and is_total(_cell(rows[-1], 0)) and known.isdisjoint(rows[-1][:1]):
        rows.pop()
        report.note(f"The last row of {source.name!r} was skipped: it holds totals.")
    for row in rows:  # pandas writes the id 7 as 7.0 once a column has had a gap
        row[:MOST_KEY_COLUMNS] = [_as_known(field, known) for field in row[:MOST_KEY_COLUMNS]]
    key, matched = _key_column(rows[0], rows, known)
    if matched * 2 <= min(len(known), len(rows) - 1) or not matched:
        raise InputError(
            f"No column names this network's vertices, which are called {name_some(network.labels, 3)}. "
            "One column must hold those labels, written as in the file of edges."
        )
    names, body = (_made_up_names(rows, key), rows) if _is_headless(rows, key, known) else (rows[0], rows[1:])
    draft = Draft(replace(source, options=report.options, report=report))
    draft.adopt(list(network.labels))
    for name, values in network.attributes.items():
        draft.attributes[name] = {v: value for v, value in enumerate(values) if value is not None}
    _join(draft, source, names, body, key)
    if matched < len(known):
        report.note(f"{source.name!r} has no row for {counted(len(known) - matched, 'vertex', 'vertices')}.")
    if (names[key] or "").lower() not in NAMING:
        draft.label_attributes = tuple(name for word in NAMING for name in names if name and name.lower() == word)
    labels, attributes, positions = draft.vertices()
    if labels != draft.ids:
        attributes.setdefault(names[key] or "id", tuple(draft.ids))
    added = len(labels) - network.n_vertices
    positions = _on_the_globe(draft, names) if positions is None else positions
    if positions is None and {"x", "y"} <= {name.lower() for name in names if name}:
        report.doubt(
            f"{source.name!r} does not give every vertex two numbers as x and y, so they are not the positions."
        )
    elif positions is None and added and network.positions is not None:
        report.note("The added vertices have no position, so none is used.")
    return replace(
        network,
        labels=tuple(labels),
        starts=np.pad(network.starts, (0, added), "edge"),
        attributes=attributes,
        positions=network.positions if positions is None and not added else positions,
    )


def _rows(source: Source) -> list[Fields]:
    source.check_lines()
    table = sample_table(source)
    return [fields for _, fields in table.scanner(table.line_of(table.title_rows))] or [[]]


def _cell(row: Fields, column: int) -> str | None:
    return row[column] if column < len(row) else None


def _as_known(field: str | None, known: set[str]) -> str | None:
    return field[:-2] if field and field.endswith(".0") and field not in known and field[:-2] in known else field


def _key_column(names: Fields, rows: list[Fields], known: set[str]) -> tuple[int, int]:
    """The column that names most of the vertices, and how many."""
    scores = (
        (len(known.intersection(_cell(row, i) for row in rows)), i == vertex_column(names), -i)
        for i in range(min(len(names), MOST_KEY_COLUMNS))
    )
    matched, _, key = max(scores, default=(0, False, 0))
    return -key, matched


def _is_headless(rows: list[Fields], key: int, known: set[str]) -> bool:
    first = rows[0][key] or ""
    return first in known or (first.isdigit() and all(label.isdigit() for label in known))


def _made_up_names(rows: list[Fields], key: int) -> Fields:
    """A first column of distinct words beside the ids holds the names."""
    names: Fields = ["id" if i == key else f"column {i + 1}" for i in range(len(rows[0]))]
    words = {_cell(row, key + 1) for row in rows}
    if len(words) == len(rows) and all(word and isinstance(typed(word), str) for word in words):
        names[key + 1] = "label"
    return names


def _join(draft: Draft, source: Source, names: Fields, body: list[Fields], key: int) -> None:
    report, before, seen, twice = draft.report, len(draft.ids), set[str](), []
    for doubt in source.report.doubts:
        report.doubt(f"{source.name!r}: {doubt}")
    draft.index_ids()
    columns = [(i, name) for i, name in enumerate(names) if name and name != ";" and i != key]  # ; ends TNTP's rows
    for row in body:
        if label := _cell(row, key):
            draft.describe(draft.vertex(label), [(name, typed(x)) for i, name in columns if (x := _cell(row, i))])
            twice += [label] * (label in seen)
            seen.add(label)
    if twice:
        report.note(
            f"{source.name!r} has several rows for {name_some(list(dict.fromkeys(twice)), 5)}; the last counts."
        )
    added = len(draft.ids) - before
    more = f", with {counted(added, 'more vertex', 'more vertices')}" if added else ""
    report.note(f"Vertex attributes were taken from {source.name!r}{more}.")


def _on_the_globe(draft: Draft, names: Fields) -> FloatArray | None:
    """Longitude and latitude as a map, on which distances are true near the middle."""
    columns = {name.lower(): draft.attributes[name] for name in names if name and name in draft.attributes}
    for east, north in ON_THE_GLOBE:
        if east in columns and north in columns:
            places = [point(columns[east].get(v), columns[north].get(v)) for v in range(len(draft.ids))]
            if all(place and abs(place[1]) <= 90 for place in places) and len(set(places)) > 1:
                degrees = np.array(places, np.float64)
                return degrees * [np.cos(np.radians(degrees[:, 1].mean())), 1]
    return None
