"""Tables of two columns, whose second lists all the neighbours of the first: `a;b,c` or `a,"['b', 'c']"`."""

from collections.abc import Iterator
from dataclasses import replace

from fvsviz.files.reading.source import fault, is_whole
from fvsviz.files.reading.tabular.list_marks import LEAST_LENGTHS, Listed, are_alike
from fvsviz.files.reading.tabular.rows import Fields
from fvsviz.files.reading.tabular.table import Layout, Table, report_titles

SIGNS = (";", "|", ",", " ")
LOOKED_UP = 20  # neighbours whose own row is sought beyond the sample


def inner_separator(table: Table) -> str | None:
    """The sign that splits the second column into labels like those of the first, if there is one."""
    rows = table.body(table.title_rows + 1)
    if table.dialect.guarded or any(len(row) > 2 for row in rows):
        return None
    rows = list({tuple(row): row for row in rows}.values())
    heads = {row[0] or "" for row in rows}
    if len(heads) < len(rows):
        return None
    for sign in SIGNS:
        lists = [_neighbours(row, sign) for row in rows]
        if len(set(map(len, lists))) < LEAST_LENGTHS or any(sign in head for head in heads):
            continue
        named = [label for each in lists if len(each) > 1 for label in each]
        some = named[:: 1 + len(named) // LOOKED_UP]
        if are_alike(heads, named) or 2 * sum(_heads_a_row(table, label) for label in some) > len(some):
            return sign
    return None


def nested_rows(table: Table, sign: str) -> Iterator[Listed]:
    top, header = table.title_rows, table.source.options.header
    if header is None:
        named = _neighbours(table.rows[top][1], sign)
        header = len(named) == 1 and not is_whole(named[0]) and not _heads_a_row(table, named[0])
    report_titles(replace(table, layout=Layout(top, header)))
    if header:
        table.source.report.header_line = table.line_of(top)
    for line, fields in table.scanner(table.line_of(top + header)):
        if len(fields) > 2 or not fields[0]:
            raise fault(line, "is not a vertex and a list of its neighbours")
        yield line, [fields[0], *_neighbours(fields, sign)]


def _heads_a_row(table: Table, label: str) -> bool:
    starts = (f"\n{quote}{label}{quote}{table.dialect.separator}".encode() for quote in ("", '"'))
    return any(start in table.source.data for start in starts)


def _neighbours(row: Fields, sign: str) -> list[str]:
    cell = (row[1] or "") if len(row) > 1 else ""
    is_python = cell[:1] + cell[-1:] in ("[]", "{}", "()")
    parts = (part.strip() for part in (cell[1:-1] if is_python else cell).split(sign))
    return [part.strip("'\"") if is_python else part for part in parts if part]
