"""A sample of a file's rows, and where among them the table and its header start."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from fvsviz.errors import InputError
from fvsviz.files.reading.options import BLANKS
from fvsviz.files.reading.report import PREVIEW_LINES, ImportReport
from fvsviz.files.reading.source import NUMBER, Source, is_whole
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.dialects import HINT, SAMPLE_LINES, plausible_dialects
from fvsviz.files.reading.tabular.first_row import header_points
from fvsviz.files.reading.tabular.rows import Dialect, Fields, Row, Scanner

MOST_TITLE_ROWS = 12
MOST_FINDS = 200  # lines that hold a word, which are split to see whether it is a whole field
MOST_SAMPLE_FIELDS = 200_000
SPREAD_ROWS = 360  # the top of a sorted file shows one vertex, or one layer, so most of the sample is from below it
SPREAD_BYTES = 100_000
GOLDEN = 0.6180339887  # its multiples fall evenly, and in step with no period that the rows may have


@dataclass(frozen=True)
class Layout:
    """What the rows and columns of a table stand for."""

    top: int = 0  # the first row below the titles
    header: bool = False  # that row is no data
    names: Fields = field(default_factory=list)  # of the columns, from the header or from a comment
    columns: tuple[int, ...] = ()  # the ends of an edge; or a vertex and its neighbours, if not every column is one
    row_labels: bool = False  # of a matrix
    units: bool = False  # a row of them follows the header

    @property
    def first_row(self) -> int:
        return self.top + self.header + self.units


@dataclass(frozen=True)
class Table:
    """The first rows of a file, split into fields."""

    source: Source
    dialect: Dialect
    rows: list[Row]
    complete: bool  # no row follows
    layout: Layout = field(default_factory=Layout)

    def body(self, first_row: int) -> list[Fields]:
        """The sample from this row on: the top of the file, and then rows from all over the rest."""
        return [fields for _, fields in self.rows[first_row:]] + self._spread

    @cached_property
    def _spread(self) -> list[Fields]:
        if self.complete:
            return []
        data, start = self.source.data, self.scanner(self.rows[-1][0]).position
        count = min(SPREAD_ROWS, SPREAD_BYTES * len(self.rows) // max(start, 1))
        places = (start + int((i + i * GOLDEN % 1) * (len(data) - start) / count) for i in range(count))
        starts = sorted({data.find(b"\n", place) + 1 for place in places} - {0, len(data)})
        lines = (data[at : min(data.find(b"\n", at), at + SPREAD_BYTES)].decode(errors="ignore") for at in starts)
        rows = (self.dialect.split(line) for line in lines if not self.dialect.is_comment(line))
        return [fields for fields in rows if fields]

    def scanner(self, first_line: int) -> Scanner:
        return Scanner(self.source, self.dialect, first_line)

    def line_of(self, row: int) -> int:
        """The line on which a row of the sample starts; past the end of the file if there is no such row."""
        return self.rows[row][0] if row < len(self.rows) else len(self.source.data) + 1

    def recurs(self, label: str | None, row: int) -> bool:
        """Whether a field of this row stands again further down."""
        if self.complete or not label:
            return any(label in fields for _, fields in self.rows[row + 1 :])
        data, start = self.source.data, self.scanner(self.line_of(row + 1)).position
        at = data.find(word := label.encode(), start)
        for _ in range(MOST_FINDS):
            if at < 0:
                break
            begin, end = data.rfind(b"\n", 0, at) + 1, data.find(b"\n", at)
            fields = self.dialect.split(data[begin:end].decode()) or []
            if label in fields and fields != self.rows[row][1]:
                return True
            at = data.find(word, end)
        return False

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
        return bool(headers.named_ends(fields) or (row and headers.twin_ends(fields) and header_points(self, row) > 0))

    def _is_title(self, row: int) -> bool:
        fields, below = self.rows[row][1], [fields for _, fields in self.rows[row + 1 :]]
        filled = [field for field in fields if field]
        if not below or self.width < 2 or not filled or self.dialect.guarded:
            return False
        if 2 * len(fields) < self.width and self._is_square(below):
            return not is_numeric(filled) or filled[0] == str(self.width)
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

    def _is_square(self, rows: list[Fields]) -> bool:
        """Whether these last rows of the sample may be a bare matrix."""
        as_many = len(rows) == self.width if self.complete else len(rows) < self.width
        return as_many and all(len(fields) == self.width and is_numeric(fields[:2]) for fields in rows)


def sample_table(source: Source) -> Table:
    """Split by the separator that the lines alone make likeliest."""
    return next(sample_tables(source))[0]


def sample_tables(source: Source) -> Iterator[tuple[Table, float]]:
    """The file as each plausible separator splits it, with the points for that separator."""
    for i, (dialect, points) in enumerate(plausible_dialects(source).items()):
        try:
            yield _sample(source, dialect), points
        except InputError:
            if i == 0:
                raise


def _sample(source: Source, dialect: Dialect) -> Table:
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


def report_titles(table: Table) -> None:
    """What stands above a header, and is not as wide, is surely no edge."""
    titles, width = table.rows[: table.layout.top], len(table.rows[table.layout.top][1])
    doubtful = not table.layout.header or any(len(fields) == width and all(fields) for _, fields in titles)
    if table.layout.units:
        table.source.report.flag(table.line_of(table.layout.top + 1), "units or types below the header", skipped=True)
    for line, _ in titles:
        table.source.report.flag(line, "a title above the table", skipped=True, doubtful=doubtful)


def is_numeric(fields: Fields | list[str]) -> bool:
    return all(NUMBER.fullmatch(field) for field in fields if field)
