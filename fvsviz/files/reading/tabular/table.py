"""A sample of a file's first rows, and where among them the table and its header start."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

from fvsviz.errors import InputError
from fvsviz.files.reading.options import BLANKS
from fvsviz.files.reading.report import PREVIEW_LINES, ImportReport
from fvsviz.files.reading.source import NUMBER, Source, is_whole
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.dialects import HINT, SAMPLE_LINES, guess_dialect
from fvsviz.files.reading.tabular.rows import Dialect, Fields, Row, Scanner

MOST_TITLE_ROWS = 12
MOST_SAMPLE_FIELDS = 200_000


@dataclass(frozen=True)
class Table:
    """The first rows of a file, split into fields."""

    source: Source
    dialect: Dialect
    rows: list[Row]
    complete: bool  # no row follows

    def scanner(self, first_line: int) -> Scanner:
        return Scanner(self.source, self.dialect, first_line)

    def quiet_scanner(self) -> Scanner:
        """For a look ahead that leaves the report as it is."""
        return Scanner(replace(self.source, report=ImportReport("")), self.dialect, self.line_of(0))

    def line_of(self, row: int) -> int:
        """The line on which a row of the sample starts; past the end of the file if there is no such row."""
        return self.rows[row][0] if row < len(self.rows) else len(self.source.data) + 1

    def recurs(self, label: str | None, row: int) -> bool:
        """Whether a field of this row stands again further down."""
        if self.complete or not label:
            return any(label in fields for _, fields in self.rows[row + 1 :])
        start, edge = self.scanner(self.line_of(row + 1)).position, rb"[\s,;|\"']"
        if self.source.data.find(label.encode(), start) < 0:
            return False
        word = re.escape(label.encode())
        return bool(re.compile(word + rb"(?<=" + edge + word + rb")" + edge).search(self.source.data, start))

    @cached_property
    def width(self) -> int:
        """The usual number of fields."""
        widths = Counter(len(fields) for _, fields in reversed(self.rows) if len(fields) > 1)
        return widths.most_common(1)[0][0] if widths else 1

    @cached_property
    def title_rows(self) -> int:
        """How many rows stand above the header, or above the first edge."""
        if self.source.options.skip_lines is not None:
            return 0
        top = [fields for _, fields in self.rows[:MOST_TITLE_ROWS]]
        for i, fields in enumerate(top):
            if self.source.options.header is not False and self._names_ends(i):
                if any(
                    len(above) == len(fields) and any(self.recurs(f, j) for f in above if f)
                    for j, above in enumerate(top[:i])
                ):
                    break
                return i
        return next((i for i in range(len(top)) if not self._is_title(i)), 0)

    def _names_ends(self, row: int) -> bool:
        fields = self.rows[row][1]
        if any(NUMBER.fullmatch(field) for field in fields if field):
            return False
        return bool(headers.named_ends(fields) or (row and headers.twin_ends(fields) and has_header(self, row)))

    def _is_title(self, row: int) -> bool:
        fields, below = self.rows[row][1], [fields for _, fields in self.rows[row + 1 :]]
        filled = [field for field in fields if field]
        if not below or self.width < 2 or not filled or self.dialect.guarded:
            return False
        if len(filled) == 1:
            wordy = " " in filled[0] or not any(len(other) == 1 for other in below[MOST_TITLE_ROWS:] or below[2:])
            return wordy and not is_whole(filled[0]) and not self.recurs(filled[0], row)
        if is_numeric(filled):
            return False
        words = [field for field in filled if not NUMBER.fullmatch(field)]
        body = below[len(below) // 2 :]
        numbers = all(map(is_numeric, body))
        if numbers and len(below) > 1 and not is_numeric(below[0]):  # words, more words, and then the numbers
            return not any(self.recurs(word, row) for word in words)
        even = len(body) > 1 and all(len(other) == self.width for other in body)
        odd = len(fields) > self.width if self.dialect.separator == BLANKS else len(fields) < self.width - 1
        return even and odd and (numbers or not any(self.recurs(word, row) for word in words))


def sample_table(source: Source) -> Table:
    dialect = guess_dialect(source)
    first = (source.options.skip_lines or 0) + 1
    rows, size = list[Row](), 0
    for row in Scanner(replace(source, report=ImportReport("")), dialect, first):
        if rows or (not HINT.fullmatch(dialect.separator.join(f or "" for f in row[1])) and row[1] != ["sep="]):
            rows.append(row)
            size += len(row[1])
        if len(rows) > SAMPLE_LINES or (size > MOST_SAMPLE_FIELDS and len(rows) > 3):
            return Table(source, dialect, rows, complete=False)
    if not rows:
        raise InputError(
            "The file has only comments or empty rows. If labels start with # or %, turn comments off (--comments)."
        )
    return Table(source, dialect, rows, complete=True)


def describe(table: Table) -> None:
    """Put the separator and a preview in the report."""
    report = table.source.report
    report.separator = table.dialect.separator
    report.preview = [(line, [(f or "")[:80] for f in fields[:12]]) for line, fields in table.rows[:PREVIEW_LINES]]


def report_titles(table: Table, header: bool) -> None:
    """What stands above a header, and is not as wide, is surely no edge."""
    titles, width = table.rows[: table.title_rows], len(table.rows[table.title_rows][1])
    doubtful = not header or any(len(fields) == width and all(fields) for _, fields in titles)
    for line, _ in titles:
        table.source.report.flag(line, "a title above the table", skipped=True, doubtful=doubtful)


def is_numeric(fields: Fields | list[str]) -> bool:
    return all(NUMBER.fullmatch(field) for field in fields if field)


def has_header(table: Table, top: int) -> bool:
    fields, body = table.rows[top][1], [fields for _, fields in table.rows[top + 1 :]]
    filled = [field for field in fields if field]
    if len(fields) > 2 and not fields[0] and all(row[0] for row in body):  # over the row numbers of pandas or R
        return bool(body)
    if len(fields) < 2 or any(NUMBER.fullmatch(field) for field in filled):
        return False
    if headers.named_ends(fields):
        return True
    if any(headers.is_detail(name) and not table.recurs(name, top) for name in fields[2:6] if name):
        return True
    if not body or any(table.recurs(field, top) for field in fields[:2] if field):
        return False
    for column in range(len(fields)):  # a name over numbers
        values = [row[column] for row in body if len(row) > column and row[column]]
        numbers = sum(bool(NUMBER.fullmatch(value or "")) for value in values)
        if values and numbers >= 0.9 * len(values) and (column < 2 or fields[column] not in ("NA", "N/A", "nan", "-")):
            return True
    if [name.lower() for name in filled[:2]] in (["u", "v"], ["i", "j"]):
        return all(len(field or "") != 1 for row in body for field in row[:2])
    twins = headers.twin_ends(fields)
    if twins or all(map(headers.is_noun, filled[:2])):
        shapes = {_shape(field) for row in body for field in row}
        return not any(_shape(fields[column]) in shapes for column in twins or (0, 1)) and (
            any(map(headers.is_noun, filled)) or filled[:2] in (["V1", "V2"], ["X1", "X2"])
        )
    return False


def _shape(label: str | None) -> str:
    """Alike for node1 and node27, and for "Team A" and "Team C"."""
    return re.sub(r"\d+|(?<=[ _a-z])[A-Z]$|(?<=[ _])[a-z]$", "0", label or "")
