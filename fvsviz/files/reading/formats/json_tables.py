"""JSON that is a table of edges, as pandas writes it, or a bare list of each vertex's neighbours."""

from typing import Any

from fvsviz.files.reading.tabular.headers import named_ends


def table_rows(document: dict[str, Any]) -> list[dict[str, Any]] | None:
    """A record for each edge, if this is a table whose columns name the two ends."""
    names, data, values = document.get("columns"), document.get("data"), list(document.values())
    if isinstance(names, list) and isinstance(data, list) and all(isinstance(row, list) for row in data):
        names = list(map(str, names))
        ends = [] if named_ends(list(names)) else ["source", "target"]
        return [dict(zip(ends + names[len(ends) :], row, strict=False)) for row in data]
    if isinstance(data, list) and isinstance(document.get("schema"), dict):
        return data
    if found := named_ends(list(document)):
        return _by_columns(document, *(values[column] for column in found))
    by_rows = all(isinstance(row, dict) and document.keys().isdisjoint(row) for row in values)
    return values if values and by_rows and named_ends(list(values[0])) else None


def _by_columns(document: dict[str, Any], one: Any, other: Any) -> list[dict[str, Any]] | None:
    """Each column is a list, or a dictionary by row. In the second case the rows must not be vertices themselves."""
    if isinstance(one, list) and isinstance(other, list) and len(one) == len(other):
        lists = {name: part for name, part in document.items() if isinstance(part, list) and len(part) == len(one)}
        return [dict(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)]
    alike = isinstance(one, dict) and all(
        isinstance(part, dict) and part.keys() == one.keys() for part in document.values()
    )
    if alike and document.keys().isdisjoint(one):
        return [{name: column[row] for name, column in document.items()} for row in one]
    return None


def first_of_neighbour_lists(rows: list[Any]) -> int | None:
    """Whether row i lists the neighbours of vertex i, counted from 0 or from 1: each then lists the other.

    Rows of two are always edges.
    """
    if not all(isinstance(row, list) for row in rows) or {len(row) for row in rows} <= {2}:
        return None
    if not all(type(v) is int and 0 <= v <= len(rows) for row in rows for v in row):
        return None
    for first in (0, 1):
        arcs = {(u, v) for u, row in enumerate(rows, first) for v in row}
        if len(arcs) == sum(map(len, rows)) > 0 and all(u != v and (v, u) in arcs for u, v in arcs):
            return first
    return None
