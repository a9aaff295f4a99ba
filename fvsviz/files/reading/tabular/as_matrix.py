"""The readings of a table as a matrix: with or without a row and a column of labels."""

import re
from statistics import median

from fvsviz.files.reading.source import decimal, is_whole
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.candidates import UNEXPLAINED, Reading
from fvsviz.files.reading.tabular.columns import share, trust
from fvsviz.files.reading.tabular.rows import Fields
from fvsviz.files.reading.tabular.table import Layout, Table, is_numeric

NO_TIE = ("", "-", ".", "na", "n/a", "nan", "inf", "infinity", "∞", "false", "no")
WORDS = dict.fromkeys(NO_TIE, 0.0) | {"x": 1, "true": 1, "yes": 1}
CORNER = 40  # the rows and columns whose cells are looked at

# Points for a matrix.
PRIOR = -4.0
SAME_LABEL = 4.0  # for each of up to four labels that both a row and a column bear; half for a number
SQUARE = 2.0  # for each row past the second, up to eight, if there are as many columns
TIES = 6.0  # if the cells are all 0 or 1, or half of them are empty
PATTERN = 4.0  # each for a constant diagonal and for symmetry
NO_PATTERN = -2.0  # if there is neither, and no cell is empty
WIDE = 0.5  # for each of up to eight more columns of numbers than an edge list has
EMPTY_CORNER = 2.0
NUMBERS_AS_LABELS = -2.0
NUMBER_IN_CORNER = -4.0
TEXT_AMONG_CELLS = -4.0
IDS_AMONG_CELLS = -8.0
NAMES_OF_COLUMNS = -6.0  # such as from, to and weight, where the labels of vertices should be

Cells = list[list[float | None]]


def cell_value(text: str | None) -> float | None:
    if text == "0":
        return 0.0
    number = decimal(text or "")
    return WORDS.get((text or "").lower()) if number is None else number


def as_r_names_it(label: str | None) -> str:
    """Alike for a row's label and the column name that R or a spreadsheet's user makes of it: X7, Ann.Lee."""
    return re.sub(r"^[xv](?=\d)", "", headers.plain_name(label)) or label or ""


def matrix_readings(table: Table, top: int) -> list[Reading]:
    options, rows = table.source.options, [fields for _, fields in table.rows[top:]]
    given = options.format == "matrix"
    if not given and (len(rows) < 3 or max(map(len, rows)) < 3):
        return []
    readings = []
    for header in (True, False) if options.header is None else (options.header,):
        for row_labels in (True, False):
            layout = Layout(top, header, rows[0] if header else [], row_labels=row_labels)
            if evidence := _matrix_points(table, layout, rows[header:]):
                readings.append(Reading("matrix", table, layout, evidence))
    if given and not readings:  # the reader will say what is wrong with it
        header = (not rows[0][0] or not is_numeric(rows[0][1:])) if options.header is None else options.header
        sides = [fields[0] for fields in rows[header:]]
        labelled = not is_numeric(sides) or (header and (not rows[0][0] or len(rows[0]) == len(sides) + 1))
        return [Reading("matrix", table, Layout(top, header, row_labels=labelled), {"prior": -2 * UNEXPLAINED})]
    return readings


def _matrix_points(table: Table, layout: Layout, body: list[Fields]) -> dict[str, float] | None:
    """None if the rows cannot be a matrix with labels in these places."""
    names, sides = layout.names, [row[0] for row in body] if layout.row_labels else []
    width = max(map(len, body), default=0) - layout.row_labels
    fits = len(names) == width or (len(names) < width and names[:1] == sides[:1])  # R writes nothing in the corner
    cornered = bool(names) and layout.row_labels and not (names[0] and fits)
    corner, names = (names[0], names[1:]) if cornered else (None, names)
    if not body or width < 1 or not _could_label(names) or not _could_label(sides):
        return None
    texts = [row[layout.row_labels :][:CORNER] for row in body[:CORNER]]
    cells = [[cell_value(cell) for cell in row] for row in texts]
    words = share(value is None for row in cells for value in row)
    if words > 0.5 or (None in cells[0] and not names) or (not sides and any(row[0] is None for row in cells)):
        return None
    gappy = any(None in row for row in texts)
    if names and gappy:  # the empty cells at the end of a row were dropped
        cells = [row + [0.0] * (min(len(names), CORNER) - len(row)) for row in cells]
    columns = len(names) or width
    height = len(body) if table.complete else _height(table, layout, columns)
    triangle = all(len(row) - layout.row_labels == i + 1 and not cell_value(row[-1]) for i, row in enumerate(body))
    alike = _labelled_alike(names, sides, max(height, columns) / height * len(sides))
    half = alike and not (corner and is_numeric([corner]))  # a triangle is enough, under its labels
    full = bool(names and (gappy or half)) or share(len(row) - layout.row_labels == columns for row in body) > 0.9
    square = triangle or (height == columns and full)
    values = [value for row in cells for value in row if value is not None]
    ties = 1 if set(values) <= {0, 1} else min(1, 2 * share(value == 0 for value in values))
    if not square and not (full and (ties > 0.5 or (names and sides))):
        return None
    pattern = _pattern_points(cells) if square else 0
    evidence = {
        "prior": PRIOR + EMPTY_CORNER * (bool(names and sides) and not corner),
        "same labels": alike,
        "square": SQUARE * min(8, height - 2) * square,
        "ties": TIES * ties * trust(len(values)),
        "wide": WIDE * min(8, columns - 2),
        "pattern": pattern if pattern or ties else NO_PATTERN,
        "numbers as labels": NUMBERS_AS_LABELS * sum(is_numeric(labels) for labels in (names, sides) if labels)
        + NUMBER_IN_CORNER * bool(corner and is_numeric([corner])),
        "text": TEXT_AMONG_CELLS * (words > 0 and not alike) - UNEXPLAINED * words,
        "uneven rows": -UNEXPLAINED * share(len(row) - layout.row_labels > columns for row in body),
    }
    if not square and not alike and _has_ids(cells, layout.row_labels):
        evidence["ids"] = IDS_AMONG_CELLS
    if not square and not alike and _names_columns(names):
        evidence["names"] = NAMES_OF_COLUMNS
    return evidence


def _could_label(labels: Fields) -> bool:
    """Labels differ, but for a slip that the reader will name; and if they are numbers they are whole."""
    filled = [label for label in labels if label is not None]
    if len(set(filled)) < 0.8 * len(labels) - (len(labels) > 2 and len(filled) < len(labels)):
        return False
    if not is_numeric(filled):
        return True
    return len(set(filled)) == len(filled) and all(is_whole(label.removeprefix("-")) for label in filled if label)


def _height(table: Table, layout: Layout, columns: int) -> int:
    """The rows of a file that is longer than its sample. They are counted only if it may be square."""
    if columns < len(table.rows) - layout.first_row:
        return 2 * len(table.rows)
    return max(1, table.source.data.rstrip().count(b"\n") + 2 - table.line_of(layout.first_row))


def _labelled_alike(names: Fields, sides: Fields, possible: float) -> float:
    shared = len(set(map(as_r_names_it, names)) & set(map(as_r_names_it, sides)))
    return SAME_LABEL * min(4, shared) * (shared / possible) ** 2 / (1 + is_numeric(sides)) if shared else 0


def _pattern_points(cells: Cells) -> float:
    n = min(len(cells), len(cells[-1]))
    if any(len(row) <= i for i, row in enumerate(cells[:n])):
        return 0
    mirrored = [cells[i][j] == cells[j][i] for i in range(n) for j in range(i) if i < len(cells[j])]
    constant = len({cells[i][i] for i in range(n)}) == 1
    return min(PATTERN, n) * constant + min(PATTERN, len(mirrored)) * all(mirrored)


def _names_columns(names: Fields) -> bool:
    """Whether these read like the header of an edge table, and not like vertices."""
    paired = any(len(names[i] or "") > 1 and i < 3 for i, _ in headers.paired_names(names[:CORNER]))
    return paired or share(map(headers.is_detail, names[:CORNER])) > 0.2


def _has_ids(cells: Cells, row_labels: bool) -> bool:
    """Whether the first columns are seldom 0 and far more varied than the rest, as the ends before flags are."""
    columns = list(zip(*cells, strict=False))
    if len(columns) < 3:
        return False
    usual = median(len(set(column)) for column in columns)
    ids = [len(set(column)) > 2 * usual and column.count(0) * 5 < len(column) for column in columns[:4]]
    return sum(ids) >= 2 or (ids[0] and not row_labels)
