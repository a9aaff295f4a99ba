"""Which columns of an edge table hold the ends of each edge."""

import re
from dataclasses import dataclass
from itertools import islice

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.options import BLANKS
from fvsviz.files.reading.source import is_whole
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.rows import GAP, Fields
from fvsviz.files.reading.tabular.table import Table, has_header, is_numeric, report_titles


@dataclass(frozen=True)
class Layout:
    first_row: int  # of the data, in the sample
    names: Fields  # of the columns; empty without a header
    columns: tuple[int, int]


def guess_layout(table: Table) -> Layout:
    options, report = table.source.options, table.source.report
    top = table.title_rows
    line, fields = table.rows[top]
    by_name = options.columns and any(c in fields and not is_whole(str(c)) for c in options.columns)
    header = options.header if options.header is not None else bool(by_name) or has_header(table, top)
    report_titles(table, header)
    names = _align(table, fields) if header else _commented_header(table, line)
    if header:
        report.header_line = line
    report.column_names = [name or "" for name in names]
    body = [fields for _, fields in table.rows[top + header :]]
    if options.columns:
        one, other = (_find_column(column, names, max(map(len, [fields, *body]))) for column in options.columns)
        if one == other:
            raise InputError("Both ends of each edge are in the same column. Choose two different ones (--columns).")
        report.columns = one, other
    else:
        report.columns = _guess_columns(table, names, body)
    return Layout(top + header, names, report.columns)


def _align(table: Table, fields: Fields) -> Fields:
    """Fit a header to its rows: it may be separated otherwise, or lack a name for R's row numbers."""
    if table.dialect.separator == BLANKS and any(set(field or "") & set(",;") for field in fields):
        return list(GAP.split(re.sub("[,;]", " ", " ".join(field or "" for field in fields)).strip()))
    firsts = [row[0] for _, row in table.rows[table.title_rows + 1 :]]
    counts = len(firsts) > 1 and firsts == [str(i + 1) for i in range(len(firsts))]
    quoted = b'"1"' in table.source.data[:4096]
    return [None, *fields] if len(fields) == table.width - 1 >= 2 and counts and quoted else fields


def _commented_header(table: Table, first_line: int) -> Fields:
    """The names in a comment just above the first row, as SNAP and STRING write them."""
    above = [line for number, line in islice(table.source.lines(), 500) if number < first_line]
    if not above or not table.dialect.is_comment(above[-1]) or table.source.options.header is False:
        return []
    names = table.dialect.split(above[-1].lstrip("#%/ ")) or []
    if len(names) != table.width or not (headers.named_ends(names) or headers.twin_ends(names)):
        return []
    table.source.report.header_line = first_line - 1
    return names


def _find_column(column: str | int, names: Fields, width: int) -> int:
    for same in (str, str.casefold):
        found = [i for i, name in enumerate(names) if name and same(name) == same(str(column))]
        if found and isinstance(column, str):
            return found[0]
    if is_whole(str(column)) and 1 <= int(column) <= width:
        return int(column) - 1
    choices = f"{name_some([name for name in names if name])}, or " if names else ""
    raise InputError(f"The table has no column {column!r}. Choose from {choices}1 to {width}.")


def _guess_columns(table: Table, names: Fields, body: list[Fields]) -> tuple[int, int]:
    if found := headers.named_ends(names) or headers.twin_ends(names):
        return found
    plain = [headers.plain_name(name) for name in names]
    if plain[:1] in (["id"], ["node"], ["vertex"]) and plain[1:2] in (["label"], ["name"]):
        raise InputError(
            f"This seems to be a table of vertices ({name_some(names, 4)}), not of edges. "
            "Load the table of edges, or choose the two columns that hold each edge's ends (--columns)."
        )
    used = [i for i in range(max(table.width, 2)) if not body or any(len(row) > i and row[i] for row in body)]
    if len(used) > 2 and used[0] < len(names) and headers.is_serial(names[used[0]]):
        firsts = [row[used[0]] for row in body if len(row) > used[0]]
        used = used[len(set(firsts)) == len(firsts) :]
    unweighted = [i for i in used if i >= len(names) or not headers.is_weight(names[i])]
    used = unweighted if len(unweighted) >= 2 else used
    if len(used) < 2:
        return 0, 1
    if len(used) == 2:
        return used[0], used[1]
    return _among_three(table, used[:3], body, named=bool(names))


def _among_three(table: Table, used: list[int], body: list[Fields], named: bool) -> tuple[int, int]:
    """The ends of edges share labels; a date or a kind of tie shares none with them."""
    report = table.source.report
    first, second, third = ({row[i] for row in body if len(row) > i} - {None} for i in used)
    words, shared = not is_numeric(list(third)), bool(first & second)
    kinds = words or (not is_numeric(list(second)) and len(second) * 4 <= len(body))
    if not shared and first & third and not second & third and kinds:
        columns = used[0], used[2]
    elif not shared and second & third and not first & third and (words or not is_numeric(list(first))):
        columns = used[1], used[2]
    else:
        columns = used[0], used[1]
    varied_words = words and len(third) > max(2, len(body) // 2)
    split_labels = varied_words and table.dialect.separator == BLANKS
    if split_labels or (not shared and (named or words)) or columns != (used[0], used[1]):
        report.doubt(
            f"Nothing says which columns hold the ends of each edge, so {report.column_title(columns[0])} and "
            f"{report.column_title(columns[1])} were taken. If that is wrong, choose the columns (--columns)."
        )
    return columns
