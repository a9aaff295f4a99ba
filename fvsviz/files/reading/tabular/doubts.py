"""Signs that an edge list may mean something other than what was read."""

import re
import unicodedata

import numpy as np

from fvsviz.errors import name_some
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.source import NUMBER, is_whole
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.layout import Layout
from fvsviz.files.reading.tabular.rows import Fields
from fvsviz.files.reading.tabular.table import Table

MISSING = ("NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None")
ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d\d")
MOST_LABELS_COMPARED = 200_000


def counts_line(table: Table, row: int) -> bool:
    """Whether the first row gives the numbers of vertices and edges, and is no edge."""
    source = table.source
    if source.options.header is not None or row + 1 >= len(table.rows):
        return False
    line, fields = table.rows[row]
    if len(fields) > 3 or not all(is_whole(field or "") for field in fields):
        return False
    counts = [int(field or "") for field in fields]
    ends = [end or "" for _, below in table.rows[row + 1 :] for end in below[:2]]
    if not all(map(is_whole, ends)):
        return False
    if len(counts) == 1:
        certain = counts[0] >= max(map(int, ends)) and all(len(below) > 1 for _, below in table.rows[row + 1 :])
        if not certain:
            return False
    else:
        if counts[-1] < len(table.rows) - row - 1 or max(counts[:-1]) < max(map(int, ends)):
            return False
        rows = len(table.rows) - row - 1 if table.complete else source.data.rstrip().count(b"\n") + 1 - line
        if counts[-1] != rows or counts[0] != counts[-2]:
            return False
        certain = len(counts) != table.width or (rows > counts[0] and not table.recurs(fields[-1], row))
    if certain:
        source.report.flag(
            line, "it counts the vertices or edges. If it is an edge, say so (--no-header)", skipped=True
        )
    elif len(ends) > 6:
        source.report.flag(line, "read as an edge, but it may count the vertices and edges. If so, say so (--header)")
    return certain


def check_columns(table: Table, layout: Layout, draft: Draft) -> None:
    """Numbers do not say what they count: a column may be a time or a row number, or count other things."""
    options, report, body = draft.options, draft.report, [fields for _, fields in table.rows[layout.first_row :]]
    if not all(is_whole(row[i] or "") for row in body for i in layout.columns if i < len(row)) or len(body) < 5:
        return
    names = [report.column_names[i] for i in layout.columns if i < len(layout.names)]
    if len(names) == 2 and headers.are_two_kinds(*names) and options.bipartite is None and _ends_overlap(draft):
        report.doubt(
            f"The columns {name_some(names)} use the same numbers, which were read as the same vertices. "
            "If they number different things, read the file as two-mode (--bipartite)."
        )
    if names or options.columns or layout.columns != (0, 1):
        return
    if not all(len(row) > 2 and is_whole(row[2] or "") for row in body):
        return
    first, second, third = ([int(row[i] or "") for row in body] for i in range(3))
    counts_rows = first[0] <= 1 and first == list(range(first[0], first[0] + len(first)))
    alike = len(set(second) & set(third)) * 5 >= len(set(second)) and max(third) * 2 > max(second)
    if alike and len(set(third)) > 2 and (counts_rows or (min(first) > max(second) and not _ends_overlap(draft))):
        report.doubt(
            "The first column was read as an end of each edge, but it may be a row number or a time. "
            "If so, choose the columns 2 and 3 (--columns)."
        )


def _ends_overlap(draft: Draft) -> bool:
    is_source = np.zeros(len(draft.ids), np.bool_)
    is_source[draft.pairs[:, 0]] = True
    return bool(is_source[draft.pairs[:, 1]].any())


def check_labels(table: Table, layout: Layout, draft: Draft) -> None:
    report, labels = draft.report, draft.ids
    if (joined := "".join(labels)).isdigit():
        return
    if table.source.options.header is None and not table.dialect.guarded:
        _check_first_row(table, layout, draft)
    if len(labels) > MOST_LABELS_COMPARED:
        words = [label for label in labels if not label.isdigit()]
    else:
        words = [label for label in labels if not NUMBER.fullmatch(label)]
        _check_lookalikes(draft)
        if any(sign in joined for sign in ",;|"):
            _check_lists(draft)
    if rounded := [label for label in (labels if "E+" in joined else ()) if ROUNDED.fullmatch(label)]:
        report.doubt(
            f"{name_some(rounded, 3)} may be long ids that a spreadsheet has rounded, and so merged. "
            "Export them again with the column formatted as text."
        )
    if 0 < len(words) * 10 <= len(labels):
        report.doubt(f"Most labels are numbers, but not {name_some(words, 5)}. Check that these are vertices.")
    elif missing := [label for label in MISSING if label in words]:
        report.doubt(f"{name_some(missing)} was read as a vertex. If it marks a missing value, empty those cells.")


def _check_first_row(table: Table, layout: Layout, draft: Draft) -> None:
    report, labels = draft.report, draft.ids
    if layout.names:
        names = [report.column_names[i] for i in layout.columns if i < len(layout.names)]
        if recurring := [name for name in names if name in labels]:
            report.doubt(
                f"Line {report.header_line} was read as a header, but {name_some(recurring)} is a vertex too. "
                "If it is an edge, say so (--no-header)."
            )
    elif draft.entries > 2:
        first, rest = draft.pairs[0], draft.pairs[1:]
        ends: Fields = [labels[v] for v in first]
        alone = not np.isin(rest, first).any() and len(labels) < 2 * draft.entries
        numbered = headers.twin_ends(ends) and all(map(headers.is_noun, ends))
        if alone or numbered:
            report.doubt(
                f"Line {table.line_of(layout.first_row)} was read as an edge, but {name_some(ends)} "
                f"{'appear nowhere else' if alone else 'could name columns'}. If it is a header, say so (--header)."
            )


def _check_lists(draft: Draft) -> None:
    known = set(draft.ids)
    for label in draft.ids:
        parts = re.split(r"\s*[,;|]\s*", label.strip("[]"))
        if len(parts) > 1 and all(part.strip("'") in known for part in parts):
            draft.report.doubt(
                f"{name_some([label])} was read as one vertex, but seems to list several. If so, give each edge a row."
            )
            return


def _check_lookalikes(draft: Draft) -> None:
    seen: dict[str, str] = {}
    for label in draft.ids:
        plain = label if label.isascii() else unicodedata.normalize("NFKC", label)
        plain = plain.strip().casefold()
        other = seen.setdefault(plain.rstrip("0").removesuffix(".") if "." in plain else plain, label)
        if other != label and max(len(other), len(label)) > 1:
            draft.report.doubt(
                f"Labels are compared as written, so {name_some([other, label])} are two vertices. "
                "If they are one, write them alike."
            )
            return
