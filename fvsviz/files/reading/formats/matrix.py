"""Adjacency matrices in rows and columns, with or without labels, square or two-mode."""

from array import array
from collections import Counter

import numpy as np

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.report import ImportReport
from fvsviz.files.reading.source import fault
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.as_matrix import as_r_names_it, cell_value
from fvsviz.files.reading.tabular.rows import Fields
from fvsviz.files.reading.tabular.table import Layout, Table, is_numeric, report_titles
from fvsviz.graph.edge_table import Column

ROWS_A_SLIP = 10  # more labels that differ are other vertices
Entries = list[tuple[int, list[int], "array[float]"]]  # for each row its line, its filled columns and their values


def read_matrix(table: Table) -> Draft:
    source, frame = table.source, table.layout
    top, report = frame.top, source.report
    report_titles(table)
    names = table.rows[top][1] if frame.header else []
    if frame.header:
        report.header_line = table.line_of(top)
    notes = _columns_of_notes(table, top) if frame.header and frame.row_labels else []
    if notes:
        report.note(f"Columns not used: {name_some([names[j] for j in notes])}.")
        names = [name for j, name in enumerate(names) if j not in notes]
    sides, entries, width = _read_cells(table, top + frame.header, frame, notes)
    if (
        frame.header
        and frame.row_labels
        and (names[0] is None or len(names) > width)
        and Counter(names) != Counter(sides)
    ):
        names = names[1:]
    totals = bool(names and headers.is_total(names[-1]) and names[-1] not in sides)
    if totals:
        report.note("The last column, of totals, was passed over.")
        names = names[:-1]
    if frame.header and frame.row_labels and not source.options.bipartite:
        names = _spelt_as_rows(names, sides, report)
    draft, weights = Draft(source), array("d")
    rows, columns = _vertices(draft, sides, [name or "" for name in names], width, frame)
    for u, (line, cells, values) in zip(rows, entries, strict=True):
        if cells and cells[-1] >= len(columns) + totals:
            raise fault(line, f"has more cells than the matrix has columns, which is {len(columns):,}")
        for j, value in zip(cells, values, strict=True):
            if j < len(columns):
                draft.edge(u, columns[j])
                weights.append(value)
    if weights.count(1) < len(weights):
        draft.edge_values.add("weight", Column(np.array(weights)))
    return draft


def _spelt_as_rows(names: Fields, sides: list[str], report: ImportReport) -> Fields:
    """A column may bear its row's label in another spelling: as R mends it, or by a slip."""
    spelt = {as_r_names_it(side): side for side in sides}
    respelt: Fields = [spelt.get(as_r_names_it(name), name) for name in names]
    if len(spelt) < len(sides) or len(set(respelt)) < len(names):
        return names
    odd = [(name, side) for name, side in zip(respelt, sides, strict=False) if name != side]
    in_step = len(names) == len(sides) >= ROWS_A_SLIP * len(odd) and not is_numeric(sides)
    if odd and in_step and not any(as_r_names_it(name) in spelt for name, _ in odd):
        report.doubt(f"The column and the row {name_some(odd[0])} were taken for one vertex. Check the labels.")
        return list(sides)
    return respelt if not is_numeric(sides) or set(respelt) == set(sides) else names


def _columns_of_notes(table: Table, top: int) -> list[int]:
    """The columns that hold only text, and name no row."""
    names, rows = table.rows[top][1], [fields for _, fields in table.rows[top + 1 :]]
    sides = {row[0] for row in rows}
    return [
        j
        for j in range(1, min(len(names), len(rows[0]) if rows else 0))
        if all(len(row) > j and cell_value(row[j]) is None for row in rows) and names[j] not in sides
    ]


def _read_cells(table: Table, first_row: int, frame: Layout, notes: list[int]) -> tuple[list[str], Entries, int]:
    """The row labels, the filled columns of each row with its line, and the greatest width."""
    source, sides, entries, width, total = table.source, list[str](), [], 0, 0
    for line, fields in table.scanner(table.line_of(first_row)):
        for j in reversed(notes):
            del fields[j : j + 1]
        cells, filled, values = fields[frame.row_labels :], [], array("d")
        if frame.row_labels and (fields[0] is None or headers.is_total(fields[0])):
            source.report.flag(line, "a row of totals" if fields[0] else "a row without a label", skipped=True)
            continue
        for j, cell in enumerate(cells):
            if cell != "0":
                value = cell_value(cell)
                if value is None:
                    raise fault(line, f"has {(cell or '')[:40]!r} where the matrix needs a number")
                if value:
                    filled.append(j)
                    values.append(value)
        total += len(filled)
        source.limits.check_edges(total)
        source.limits.check_vertices(len(sides) + 1)
        entries.append((line, filled, values))
        sides.append(fields[0] or "")
        width = max(width, len(cells))
    return sides, entries, width


def _numbered(labels: list[str]) -> list[str]:
    """Ann, Ann (2), Ann (3): namesakes in a two-mode matrix are different people."""
    taken, counts, distinct = set(labels), Counter[str](), []
    for label in labels:
        name = label
        while counts[label] and name in taken:
            counts[label] += 1
            name = f"{label} ({counts[label]})"
        counts[label] = max(1, counts[label])
        taken.add(name)
        distinct.append(name)
    return distinct


def _vertices(
    draft: Draft, sides: list[str], names: list[str], width: int, frame: Layout
) -> tuple[list[int], list[int]]:
    """The vertex of each row and of each column."""
    n, m = len(sides), len(names) or width
    repeated = [name for labels in (names, sides * frame.row_labels) for name, k in Counter(labels).items() if k > 1]
    if repeated and frame.header and frame.row_labels and all(repeated) and set(sides).isdisjoint(names):
        draft.report.doubt(
            f"Rows or columns share a label, and were numbered to keep them apart: {name_some(repeated)}."
        )
        sides, names = _numbered(sides), _numbered(names)
    elif repeated:
        raise InputError(
            f"The matrix has two rows or two columns with the same label: {name_some(repeated)}. Give each its own."
        )
    shared = set(sides) & set(names) if frame.row_labels and not draft.options.bipartite else set()
    if shared and (set(sides) == set(names) or not is_numeric(sides)):
        if odd := sorted(set(sides) ^ set(names)):
            draft.report.doubt(f"Not every vertex has a row and a column: {name_some(odd)}. Check the matrix's labels.")
        columns = [draft.vertex(name) for name in names]
        return [draft.vertex(side) for side in sides], columns
    rows = sides if frame.row_labels else [str(i + 1) for i in range(n)]
    renamed = frame.header and frame.row_labels and names not in ([f"{x}{side}" for side in sides] for x in "XV")
    if n == m and not (renamed if draft.options.bipartite is None else draft.options.bipartite):
        draft.adopt(rows if frame.row_labels or not names else names)
        return list(range(n)), list(range(n))
    if frame.header and frame.row_labels and n != m and not shared:
        draft.report.note("Rows and columns have different labels, so the matrix is two-mode: rows joined to columns.")
    elif draft.options.bipartite is None:
        draft.report.doubt(
            f"The matrix has {n:,} rows and {m:,} columns that are not the same vertices, so it was read as two-mode: "
            "rows joined to columns. If that is not meant, check that the file is whole."
        )
    draft.limits.check_vertices(n + m)
    draft.two_sides(rows, names or [str(j + 1) for j in range(m)])
    return list(range(n)), list(range(n, n + m))
