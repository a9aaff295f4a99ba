"""Adjacency matrices in rows and columns, with or without labels, square or two-mode."""

from collections import Counter
from dataclasses import dataclass

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.source import decimal, fault, is_whole
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.rows import Fields
from fvsviz.files.reading.tabular.table import Table, is_numeric, report_titles

WORDS = dict.fromkeys(("", "-", ".", "na", "n/a", "nan", "inf", "false", "no"), 0.0) | {"x": 1, "true": 1, "yes": 1}
PLAINLY_A_MATRIX = 7  # an edge list with this many numbers a row, and as many rows, is far less likely


@dataclass(frozen=True)
class Frame:
    header: bool
    row_labels: bool


def cell_value(text: str | None) -> float | None:
    number = decimal(text or "")
    return WORDS.get((text or "").lower()) if number is None else number


def matrix_frame(table: Table) -> Frame | None:
    """Where the labels are, if these rows are a matrix."""
    rows = [fields for _, fields in table.rows[table.title_rows :]]
    if len(rows) < 3:
        return None
    if _labelled_alike(rows):
        return Frame(header=True, row_labels=True)
    if all(len(row) == 1 for row in rows[1:]) or any(cell_value(cell) is None for row in rows[1:] for cell in row[1:]):
        return None
    first, body, sides = rows[0], rows[1:], [row[0] for row in rows[1:]]
    distinct, width = len(set(sides)) == len(sides), max(map(len, body))
    cornered = not is_numeric(first[:1]) or not first[0]
    for names in ([first[1:]] if cornered else []) + ([first] if width == len(first) + 1 else []):
        whole = len(names) == len(sides) or not (table.complete and is_numeric(names))
        if distinct and whole and set(sides) <= set(names) and (len(names) > 2 or not is_numeric(first[:1] + names)):
            return Frame(header=True, row_labels=True)
    if headers.named_ends(first):
        return None
    if is_numeric(sides) and _are_labels(first, body[0]) and len(first) == width and _is_square(body, table):
        return Frame(header=True, row_labels=False)
    cells = [row[1:] for row in rows]
    if _are_labels([first[0], *sides], [row[-1] for row in rows]) and is_numeric(cells[0]) and _is_square(cells, table):
        return Frame(header=False, row_labels=True)
    if is_numeric(first + sides) and (_is_square(rows, table) or _is_triangle(rows)):
        return Frame(header=False, row_labels=False)
    binary = all(cell_value(cell) in (0, 1) for row in body for cell in row[1:])
    named = not is_numeric(sides)
    if distinct and len(first) > 2 and ((binary or named) if not first[0] else binary and named and width > 3):
        return Frame(header=True, row_labels=True)
    if binary and width > 4 and set(sides) | set(first) <= {"0", "1"}:
        return Frame(header=False, row_labels=False)
    return None


def _are_labels(fields: Fields, cells: Fields) -> bool:
    """Whether a row or a column is of labels, unlike these cells. Numbers are if they alone are whole and distinct."""
    if len(set(fields)) < len(fields) or None in fields:
        return False
    whole = all(is_whole((field or "").removeprefix("-")) for field in fields)
    return not is_numeric(fields) or (whole and len(set(cells)) < len(cells))


def _labelled_alike(rows: list[Fields]) -> bool:
    """Whether rows and columns bear the same names, but for a row of totals or a column of notes."""
    names, sides = (
        {(label or "").casefold() for label in labels} for labels in (rows[0][1:], [r[0] for r in rows[1:]])
    )
    if len(names & sides) < max(3, len(rows) - 2) or (rows[0][0] and is_numeric(rows[0])):
        return False
    cells = [cell for row in rows[1:20] for cell in row[1:100]]
    return sum(cell_value(cell) is not None for cell in cells) * 2 > len(cells)


def _is_square(rows: list[Fields], table: Table) -> bool:
    n = len(rows[0])
    if n < 3 or any(len(row) != n for row in rows) or (len(rows) != n if table.complete else len(rows) > n):
        return False
    if n >= PLAINLY_A_MATRIX:
        return True
    values = [[cell_value(cell) for cell in row] for row in rows]
    return (
        all(value in (0, 1) for row in values for value in row)
        or all(values[i][i] == 0 for i in range(n))
        or (n > 3 and all(values[i][j] == values[j][i] for i in range(n) for j in range(i)))
    )


def _is_triangle(rows: list[Fields]) -> bool:
    return all(len(row) == i + 1 and cell_value(row[-1]) == 0 for i, row in enumerate(rows))


def read_matrix(table: Table) -> Draft:
    source = table.source
    top, report = table.title_rows, source.report
    frame = _chosen_frame(table, top)
    report_titles(table, frame.header)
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
    if frame.row_labels and set(names).isdisjoint(sides):  # a header in another letter case
        spelt = {side.casefold(): side for side in sides}
        names = [spelt.get((name or "").casefold(), name) if len(spelt) == len(sides) else name for name in names]
    draft = Draft(source)
    rows, columns = _vertices(draft, sides, [name or "" for name in names], width, frame)
    for line, i, cells in entries:
        if cells and cells[-1] >= len(columns) + totals:
            raise fault(line, f"has more cells than the matrix has columns, which is {len(columns):,}")
        for j in cells:
            if j < len(columns):
                draft.edge(rows[i], columns[j])
    return draft


def _chosen_frame(table: Table, top: int) -> Frame:
    guess, header = matrix_frame(table), table.source.options.header
    if guess and header in (None, guess.header):
        return guess
    first = table.rows[top][1]
    header = (not first[0] or not is_numeric(first[1:])) if header is None else header
    sides = [fields[0] for _, fields in table.rows[top + header :]]
    return Frame(header, not is_numeric(sides) or (header and (not first[0] or len(first) == len(sides) + 1)))


def _columns_of_notes(table: Table, top: int) -> list[int]:
    """The columns that hold only text, and name no row."""
    names, rows = table.rows[top][1], [fields for _, fields in table.rows[top + 1 :]]
    sides = {row[0] for row in rows}
    return [
        j
        for j in range(1, min(len(names), len(rows[0]) if rows else 0))
        if all(len(row) > j and cell_value(row[j]) is None for row in rows) and names[j] not in sides
    ]


def _read_cells(
    table: Table, first_row: int, frame: Frame, notes: list[int]
) -> tuple[list[str], list[tuple[int, int, list[int]]], int]:
    """The row labels, the filled columns of each row with its line, and the greatest width."""
    source, sides, entries, width, total = table.source, list[str](), [], 0, 0
    for line, fields in table.scanner(table.line_of(first_row)):
        for j in reversed(notes):
            del fields[j : j + 1]
        cells, filled = fields[frame.row_labels :], []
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
                    source.report.weights_ignored |= value != 1
        total += len(filled)
        source.limits.check_edges(total)
        source.limits.check_vertices(len(sides) + 1)
        entries.append((line, len(sides), filled))
        sides.append(fields[0] or "")
        width = max(width, len(cells))
    return sides, entries, width


def _vertices(
    draft: Draft, sides: list[str], names: list[str], width: int, frame: Frame
) -> tuple[list[int], list[int]]:
    """The vertex of each row and of each column."""
    n, m = len(sides), len(names) or width
    for labels in (names, sides if frame.row_labels else []):
        if len(set(labels)) < len(labels):
            raise InputError("The matrix has two rows or two columns with the same label. Give each its own.")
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
    if draft.options.bipartite is None:
        draft.report.doubt(
            f"The matrix has {n:,} rows and {m:,} columns that are not the same vertices, so it was read as two-mode: "
            "rows joined to columns. If that is not meant, check that the file is whole."
        )
    draft.limits.check_vertices(n + m)
    draft.two_sides(rows, names or [str(j + 1) for j in range(m)])
    return list(range(n)), list(range(n, n + m))
