"""The rows, header and columns of a table about a network's vertices, as the network's labels show them."""

import re
from collections.abc import Container
from dataclasses import replace
from itertools import islice

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading import series
from fvsviz.files.reading.source import Source, decimal, is_whole
from fvsviz.files.reading.tabular.columns import share
from fvsviz.files.reading.tabular.dialects import HINT, SAMPLE_LINES, plausible_dialects
from fvsviz.files.reading.tabular.headers import VERTEX_COLUMNS, plain_name, vertex_column
from fvsviz.files.reading.tabular.rows import Dialect, Fields, Row, Scanner

MOST_TITLE_ROWS = 10
MOST_COLUMNS = 10  # that are searched for the labels
KNOWN_LABELS = 5.0  # points for a separator that shows a label of the network on every line


def list_rows(source: Source, known: Container[str | None]) -> list[Row]:
    source.check_lines()
    dialect = list_dialect(source, known)
    signs: list[str] = []
    for sign in dialect.comments:
        signs += [f"{sign} "] if _starts_labels(source, dialect, sign, known) else [sign]
    rows = list(Scanner(source, replace(dialect, comments=tuple(signs))))
    rows = rows[1:] if HINT.fullmatch(next(source.lines(), (1, ""))[1]) else rows
    if not rows or source.data.startswith(b'"'):
        return series.with_corner(rows, known)
    # Without R's quotes, one word above the rows may be a title, and a field too many may come from a decimal comma.
    titled = len(rows[0][1]) == 1 and rows[0][1] != ["x"]
    return rows if titled or dialect.separator == "," else series.with_corner(rows, known)


def list_dialect(source: Source, known: Container[str | None]) -> Dialect:
    """Of the plausible separators, the one that shows the most of the network's labels."""
    lines, dialects = [line for _, line in islice(source.lines(), SAMPLE_LINES)], plausible_dialects(source)

    def points(dialect: Dialect) -> float:
        rows = [dialect.split(line) or [] for line in lines]
        return dialects[dialect] + KNOWN_LABELS * share(any(field in known for field in row) for row in rows)

    return max(dialects, key=points)


def _starts_labels(source: Source, dialect: Dialect, sign: str, known: Container[str | None]) -> bool:
    if sign.encode() not in source.data:
        return False
    lines = (line for _, line in source.lines() if line.startswith(sign))
    return any(line in known or (dialect.split(line) or [None])[0] in known for line in lines)


def header_row(rows: list[Row], known: Container[str | None], name: re.Pattern[str] | None = None) -> int | None:
    for i, (_, fields) in enumerate(rows[:MOST_TITLE_ROWS]):
        plain = [plain_name(field) for field in fields]
        if fields[:2] in (["step", "vertex"], ["factor", "vertex"]) and i == 0:
            return i
        if i == 0 and len(fields) > 1 and not fields[0] and all(below[0] for _, below in rows[1:]):
            return i  # above the row names of pandas or R
        if i == 0 and name and _is_strange(fields, rows[1:], known):
            return i
        if any(field in known for field in fields if field):
            return None
        if set(plain) & set(VERTEX_COLUMNS) or (
            name and len(fields) == 2 and any(name.search(word) and not word[-1].isdigit() for word in plain)
        ):
            return i
    return None


def _is_strange(fields: Fields, below: list[Row], known: Container[str | None]) -> bool:
    """Whether a first row is two words that stand nowhere else, above rows that each begin with a vertex."""
    if len(fields) != 2 or any(field in known or decimal(field or "") is not None for field in fields):
        return False
    return len(below) > 1 and all(len(row) <= 2 and row[0] in known and fields[1] not in row for _, row in below)


def field_at(fields: Fields, column: int) -> str | None:
    return fields[column] if column < len(fields) else None


def label_column(names: Fields, rows: list[Row], known: Container[str | None], but: int | None = None) -> int:
    """The column that is called so and names most of the network's vertices, as Gephi's Id or Label may."""
    if "vertex" in names:
        return names.index("vertex")
    columns = [i for i, name in enumerate(names) if plain_name(name) in VERTEX_COLUMNS and i != but]
    index = [field_at(fields, 0) or "" for _, fields in rows]
    if not columns and not names[0]:  # the labels may be the row names, or stand beside them
        columns = [i for i in range(min(len(names), MOST_COLUMNS)) if i != but]
    # Rising row names are the rows' numbers, with gaps where a frame was filtered, and lose a tie.
    numbered = not names[0] and all(map(is_whole, index)) and index == sorted(index, key=int)

    def evidence(i: int) -> tuple[int, bool, bool]:
        labels = {series.as_labelled(field_at(fields, i) or "", known) for _, fields in rows}
        return sum(label in known for label in labels), i == vertex_column(names), bool(i) == numbered

    return max(columns or [int(but == 0)], key=evidence)


def labelled_values(
    rows: list[Row], top: int, known: Container[str | None], name: re.Pattern[str]
) -> list[tuple[int, str, str | None]]:
    """The line, the label and the value in each row under a header."""
    names, body = rows[top][1], rows[top + 1 :]
    called = [i for i, title in enumerate(names) if name.search(plain_name(title))]
    if len(names) == 2 and not names[0]:  # a series: whatever its name, the labels are its row names
        called = [1]
    labels = label_column(names, body, known, called[0] if len(called) == 1 else None)
    others = [i for i in called if i != labels] or [i for i, title in enumerate(names) if title and i != labels]
    if len(others) != 1:
        word = name.pattern.partition("|")[0]
        exact = [i for i in others if plain_name(names[i]) == word]
        if not exact:
            raise InputError(f"Of the columns {name_some(names)}, no single one holds the {word}. Call one {word!r}.")
        others = exact
    return [
        (line, label, field_at(fields, others[0]))
        for line, fields in body
        if (label := field_at(fields, labels)) is not None
    ]
