"""Whether a table's first row names its columns."""

import math
import re
from collections import Counter
from itertools import islice
from typing import TYPE_CHECKING

from fvsviz.files.reading.options import BLANKS
from fvsviz.files.reading.source import NUMBER, is_whole
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.columns import MISSING, Column, form
from fvsviz.files.reading.tabular.rows import GAP, Fields

if TYPE_CHECKING:
    from fvsviz.files.reading.tabular.table import Table

MOST_COLUMNS = 40

# Points for a header.
PRIOR = -3.5
NAMES_THE_ENDS = 12.0
OVER_NUMBERS = 7.0  # for each of two words above numbers; also a gap above the row names of pandas or R
USUAL_NAME = 3.5  # for each of two names such as person, weight or V1
A_NUMBER = -6.0  # above numbers
RECURS = -8.0  # one of the first two names is a value further down; half for a later one
MOST_FOR_LONELINESS = 3.0  # the first edge may lie apart from all others, so that alone does not make a header
MOST_FOR_A_FORM = 2.0


def header_points(table: "Table", top: int) -> float:
    """The evidence that this row is a header; negative if it is data."""
    fields = table.rows[top][1]
    names, body = aligned_names(table, top), [row for row in table.body(top + 1) if row != fields]
    if len(fields) < 2:
        return PRIOR + RECURS
    if len(names) > 2 and not fields[0] and body and all(row[0] for row in body):
        return OVER_NUMBERS
    cells = [(name, Column.of(body, i)) for i, name in enumerate(names[:MOST_COLUMNS]) if name and name not in MISSING]
    words = [(name, column) for name, column in cells if not NUMBER.fullmatch(name)]
    points = PRIOR + A_NUMBER * any(
        column.numbers or not column.filled for name, column in cells if NUMBER.fullmatch(name)
    )
    points += OVER_NUMBERS * min(2, sum(bool(column.numbers) for _, column in words) + (len(names) > len(fields)))
    if headers.named_ends(names):
        points += NAMES_THE_ENDS
    if not body or (not words and any(column.numbers for _, column in cells)):
        return points
    known = Counter(cell for row in body for cell in row[:MOST_COLUMNS])
    search = not table.complete and points < NAMES_THE_ENDS  # the whole file is searched only if that could matter
    if any(name in known or (search and table.recurs(name, top)) for name, _ in words[:2]):
        return points + RECURS
    if any(name in known for name, _ in words):
        return points + RECURS / 2
    return points + _usual_names(names, known) + _strangeness(cells[:2], known)


def _usual_names(names: Fields, known: Counter[str | None]) -> float:
    """Names that columns often have, unless the labels below are like them: node1 over node7 is a vertex."""
    shapes = {_shape(label) for label in known}
    paired = {i for pair in headers.paired_names(names) for i in pair}
    usual = [
        1 if headers.is_noun(name) or headers.is_detail(name) or re.fullmatch("[VX][12]", name) else 0.7 * (i in paired)
        for i, name in enumerate(names[:MOST_COLUMNS])
        if name and _shape(name) not in shapes
    ]
    return USUAL_NAME * min(2, sum(usual))


def _shape(label: str | None) -> str:
    """Alike for node1 and node27, for "Team A" and "Team C", and for all single letters."""
    return re.sub(r"\d+|(?<=[ _a-z])[A-Z]$|(?<=[ _])[a-z]$|^\w$", lambda m: "0" if m[0].isdigit() else "A", label or "")


def _strangeness(cells: list[tuple[str, Column]], known: Counter[str | None]) -> float:
    """How rare it is among the rows below to share no label with another, and to have labels of this form."""
    rows = list(zip(*(column.cells for _, column in cells), strict=True))
    lonely = sum(all(known[cell] < 2 for cell in row) for row in rows)
    points = min(MOST_FOR_LONELINESS, _surprise(lonely, len(rows)))
    for name, column in cells:
        others = sum(count == 1 for count in column.forms.values())  # where forms vary, a new one is no surprise
        alike = max(column.forms[form(name)], others)
        points += min(MOST_FOR_A_FORM, max(0, _surprise(alike, column.forms.total()) - 1))
    return points


def _surprise(times: int, trials: int) -> float:
    return -math.log((times + 1) / (trials + 2))


def has_units(table: "Table", top: int) -> bool:
    """Whether the row below the header is a second one, of units or types: words, where all below are numbers."""
    fields, body = table.rows[top + 1][1] if top + 1 < len(table.rows) else [], table.body(top + 2)
    words = [i for i, field in enumerate(fields[:MOST_COLUMNS]) if field and field not in MISSING]
    if len(body) < 3 or any(NUMBER.fullmatch(fields[i] or "") for i in words):
        return False
    return sum(len(Column.of(body, i).numbers) == len(body) for i in words) > 1


def aligned_names(table: "Table", top: int) -> Fields:
    """Fit a header to its rows: it may be separated otherwise, or lack a name for R's row names."""
    fields, body = table.rows[top][1], [row for _, row in table.rows[top + 1 :]]
    if table.dialect.separator == BLANKS and any(re.search("[,;]", field or "") for field in fields):
        names: Fields = list(GAP.split(re.sub("[,;]", " ", " ".join(field or "" for field in fields)).strip()))
        if len(names) == table.width:
            return names
    firsts = [row[0] or "" for row in body]
    if len(fields) < 2 or len(set(firsts)) < len(firsts) or {len(row) for row in body} != {len(fields) + 1}:
        return fields
    if any(NUMBER.fullmatch(field or "") for field in fields):
        return fields
    quoted = f'\n"{firsts[0]}"'.encode() in table.source.data[: 1 << 16]
    return [None, *fields] if all(map(is_whole, firsts)) or (quoted and table.dialect.separator in " \t") else fields


def commented_names(table: "Table", top: int) -> Fields:
    """The names in a comment just above the first row, as SNAP and STRING write them."""
    first_line = table.line_of(top)
    above = [line for number, line in islice(table.source.lines(), min(first_line, 500)) if number < first_line]
    if not above or not table.dialect.is_comment(above[-1]) or table.source.options.header is False:
        return []
    names = table.dialect.split(above[-1].lstrip("#%/ ")) or []
    return names if len(names) == table.width and headers.paired_names(names) else []
