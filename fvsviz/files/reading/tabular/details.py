"""The columns of an edge table beside its ends: they become attributes, and one may be the weight."""

from functools import partial

import numpy as np

from fvsviz.basics.words import counted
from fvsviz.errors import name_some
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.edge_values import MOST_COLUMNS, Texts
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.blocks import plain_fields
from fvsviz.files.reading.tabular.columns import Column, share
from fvsviz.files.reading.tabular.rows import Dialect, Fields
from fvsviz.files.reading.tabular.table import Table
from fvsviz.graph import edge_table
from fvsviz.kernels.arrays import BoolArray, IntArray

NO = frozenset(("0", "0.0", "false", "no"))
YES_OR_NO = NO | {"1", "1.0", "true", "yes"}
TIE_NAMES = ("", "label", "y", "edge", "link", "linked", "connected", "present", "exists")
NEARLY_ALL = 0.9  # of the pairs: a survey lacks the rows of those who were absent
MANY_ZEROS = 0.2  # of the rows


class _Cells:
    """The text of these columns. Plain blocks are kept whole and cut only if a column is used, which most never are."""

    def __init__(self, dialect: Dialect, width: int, columns: list[int]) -> None:
        self.dialect, self.width, self.columns = dialect, width, columns
        self._parts: list[bytes | dict[int, str]] | dict[int, Texts] = []

    def add_block(self, block: bytes) -> None:
        if self.columns and isinstance(self._parts, list):
            self._parts.append(block)

    def add_rows(self, rows: list[Fields]) -> None:
        if rows and isinstance(self._parts, list):
            self._parts.append({i: "\0".join([row[i] or "" for row in rows]) for i in self.columns})

    def column(self, i: int) -> edge_table.Column:
        parts = self._parts
        self._parts = texts = self._cut(parts) if isinstance(parts, list) else parts
        return texts[i]()

    def _cut(self, parts: list[bytes | dict[int, str]]) -> dict[int, Texts]:
        texts = {i: Texts(decimal_comma=self.dialect.separator == ";") for i in self.columns}
        for part in parts:
            if isinstance(part, dict):
                for i, fields in part.items():
                    texts[i].add(fields.split("\0"))
            elif spans := plain_fields(part, self.dialect, self.width):
                for i, column in texts.items():
                    column.add_spans(part, spans[0][:, i], spans[1][:, i])
        return texts


class Details:
    def __init__(self, table: Table, width: int) -> None:
        self.table, layout = table, table.layout
        body = table.body(layout.first_row)
        others = {i: Column.of(body, i) for i in range(min(width, MOST_COLUMNS)) if i not in layout.columns}
        self.sample = {i: column for i, column in others.items() if not self._numbers_rows(i, column)}
        self.cells = _Cells(table.dialect, width, list(self.sample))
        self.weights = self._weights()

    def give_to(self, draft: Draft) -> None:
        taken: set[str] = set()
        for i in self.sample:
            is_weight = i in self.weights[:1]
            name = self._name(i) or ("weight" if is_weight else f"column {i + 1}")
            while name in taken:
                name += f" ({i + 1})"
            taken.add(name)
            draft.edge_values.add(name, partial(self.cells.column, i), place=i + 1)
            if is_weight and self.sample[i].numbers and not self._is_flag(i):
                draft.edge_values.weight = name
        self._drop_absent_ties(draft)

    def _name(self, i: int) -> str:
        names = self.table.layout.names
        return (names[i] or "") if i < len(names) else ""

    def _is_flag(self, i: int) -> bool:
        """Whether a column says yes or no, and its name that this is about something else than the tie."""
        name = self._name(i)
        return bool(name) and not headers.is_weight(name) and YES_OR_NO.issuperset(self.sample[i].counts)

    def _numbers_rows(self, i: int, column: Column) -> bool:
        """Whether this is the index of pandas or R, or the nothing before a line's first separator."""
        if i or self._name(i):
            return False
        return not column.filled or (bool(self.table.layout.names) and len(column.counts) == len(column.cells))

    def _weights(self) -> list[int]:
        """The columns that say how strong a tie is, or whether there is one. The first is the weight."""
        asked, last_end = str(self.table.source.options.weight).lower(), max(self.table.layout.columns)
        if found := [i for i in self.sample if asked in (self._name(i).lower(), str(i + 1))]:
            return found[:1]
        amounts = [
            i
            for i, column in self.sample.items()
            if column.numbers or (column.filled and YES_OR_NO.issuperset(map(str.lower, column.counts)))
        ]
        if found := [i for i in amounts if headers.is_weight(self._name(i))]:
            return sorted(found, key=lambda i: "weight" not in self._name(i).lower())
        amounts = [
            i
            for i in amounts
            if (i > last_end or self.sample[i].fractions)
            and not (self.sample[i].is_time or headers.is_detail(self._name(i)))
            and not (self._name(i) and (self.sample[i].counts_rows or "id" in headers.words_of(self._name(i))))
        ]
        return amounts[:1] if len(amounts) == 1 or not self.table.layout.names else []

    def _drop_absent_ties(self, draft: Draft) -> None:
        """Where every pair has a row, 0 says that there is no tie, as in a matrix. Elsewhere it may be a value."""
        if not self.weights or not draft.entries:
            return
        cells = self.sample[self.weights[0]].cells
        zeros, names = share((cell or "").lower() in NO for cell in cells), [self._name(i) for i in self.weights]
        where = name_some(names) if names[0] else f"column {self.weights[0] + 1}"
        if _lists_every_pair(draft.pairs, len(draft.ids)):
            tied = np.any([_is_tie(self.cells.column(i)) for i in self.weights], axis=0)
            if tied.any() and not tied.all():
                draft.keep_edges(tied)
                absent = counted(len(tied) - draft.entries, "row")
                draft.report.note(f"Every pair is listed, so {absent} with 0 or nothing in {where} gave no edge.")
        elif zeros >= MANY_ZEROS and len(cells) > 5 and not draft.options.filters():
            binary = len(self.sample) == 1 and YES_OR_NO.issuperset(self.sample[self.weights[0]].counts)
            if headers.is_weight(names[0]) or (binary and names[0].lower() in TIE_NAMES):
                draft.report.doubt(
                    f"Many rows have 0 in {where}, and were read as edges all the same. "
                    "If 0 means no tie, give a threshold (--min-weight)."
                )


def _is_tie(column: edge_table.Column) -> BoolArray:
    if column.numeric:
        return np.isfinite(column.data) & (column.data != 0)
    return np.array([value is not None and str(value).lower() not in NO for value in column], np.bool_)


def _lists_every_pair(pairs: IntArray, n: int) -> bool:
    """Of one kind of vertex, or of two. A few rows may do so by chance, and then a 0 among them is a weight."""
    firsts, seconds = np.zeros((2, n), np.bool_)
    firsts[pairs[:, 0]] = seconds[pairs[:, 1]] = True
    sizes = int(firsts.sum()), int(seconds.sum())
    possible = min(n * (n - 1) // 2, sizes[0] * sizes[1])
    if min(sizes) < 2 or len(pairs) < max(6, NEARLY_ALL * possible):
        return False
    proper = pairs[pairs[:, 0] != pairs[:, 1]].astype(np.int64)
    listed = len(np.unique(proper.min(axis=1) * n + proper.max(axis=1)))
    return listed >= NEARLY_ALL * possible or len(np.unique(pairs.view(np.int64))) == sizes[0] * sizes[1]
