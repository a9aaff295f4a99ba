"""Signs that a table may mean something other than what was read."""

import re
import unicodedata

import numpy as np

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.source import NUMBER, is_whole
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.columns import MANY_VALUES, MEASURES, MISSING, SAME_NUMBERS, Column, kinship
from fvsviz.files.reading.tabular.table import Table

ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d\d")
MOST_LABELS_COMPARED = 200_000


def counts_line(table: Table, row: int) -> bool | None:
    """Whether the first row gives the numbers of vertices and edges, and is no edge; None if it may be either."""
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
        return counts[0] >= max(map(int, ends)) and all(len(below) > 1 for _, below in table.rows[row + 1 :])
    if counts[-1] < len(table.rows) - row - 1 or max(counts[:-1]) < max(map(int, ends)):
        return False
    rows = len(table.rows) - row - 1 if table.complete else source.data.rstrip().count(b"\n") + 1 - line
    if counts[-1] != rows or counts[0] != counts[-2]:
        return False
    if len(counts) != table.width or (rows > counts[0] and not table.recurs(fields[-1], row)):
        return True
    return None if len(ends) > 6 else False


def report_counts_line(table: Table) -> None:
    report, line = table.source.report, table.line_of(table.layout.top)
    if table.layout.header:
        report.flag(line, "it counts the vertices or edges. If it is an edge, say so (--no-header)", skipped=True)
    elif counts_line(table, table.layout.top) is None:
        report.flag(line, "read as an edge, but it may count the vertices and edges. If so, say so (--header)")


def check_columns(table: Table, draft: Draft) -> None:
    """The best reading of a table that holds no edges is still a bad one."""
    layout, options, report = table.layout, draft.options, draft.report
    body, names = table.body(layout.first_row), [layout.names[i] or "" for i in layout.columns if i < len(layout.names)]
    ends = [Column.of(body, i) for i in layout.columns]
    if not options.columns and not headers.named_ends(layout.names) and not _ends_overlap(draft):
        plain = [headers.plain_name(name) for name in layout.names]
        if plain[:1] in (["id"], ["node"], ["vertex"]) and plain[1:2] in (["label"], ["name"]):
            raise InputError(
                f"This seems to be a table of vertices ({name_some(layout.names, 4)}), not of edges. "
                "Load the table of edges, or choose the two columns that hold each edge's ends (--columns)."
            )
        for i, column in zip(layout.columns, ends, strict=True):
            if column.foreignness >= MEASURES:
                report.doubt(
                    f"Column {report.column_title(i)} was read as an end of each edge, but it holds "
                    f"{'dates' if column.is_date else 'fractions'}. Check that this is a table of edges, "
                    "and choose its ends (--columns)."
                )
                return
    numbered = len(body) >= 5 and all(column.numbers for column in ends) and options.bipartite is None
    if not numbered or len(names) < 2 or layout.columns in headers.paired_names(layout.names):
        return
    unlike = len(body) > MANY_VALUES and kinship(*ends) < SAME_NUMBERS / 2
    if (unlike or headers.are_two_kinds(*names)) and _ends_overlap(draft):
        report.doubt(
            f"The columns {name_some(names)} use the same numbers, which were read as the same vertices. "
            "If they number different things, read the file as two-mode (--bipartite)."
        )


def _ends_overlap(draft: Draft) -> bool:
    is_source = np.zeros(len(draft.ids), np.bool_)
    is_source[draft.pairs[:, 0]] = True
    return bool(is_source[draft.pairs[:, 1]].any())


def check_labels(draft: Draft) -> None:
    report, labels = draft.report, draft.ids
    if (joined := "".join(labels)).isdigit():
        return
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
    elif missing := sorted(MISSING.intersection(words)):
        report.doubt(f"{name_some(missing)} was read as a vertex. If it marks a missing value, empty those cells.")


def _check_lists(draft: Draft) -> None:
    known = set(draft.ids)
    parted = ((label, re.split(r"\s*[,;|]\s*", label.strip("[]"))) for label in draft.ids)
    lists = [label for label, parts in parted if len(parts) > 1 and all(part.strip("'") in known for part in parts)]
    if len(lists) * 100 >= len(known):  # among many names such as "Lee, Ann", a few will be made of two others
        draft.report.doubt(
            f"{name_some(lists[:1])} was read as one vertex, but seems to list several. If so, give each edge a row."
        )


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
