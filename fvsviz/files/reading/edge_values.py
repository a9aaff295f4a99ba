"""Gathering the edges' weights and attributes while a file is read, in little memory and little time."""

import re
from array import array
from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np

from fvsviz.errors import name_some
from fvsviz.files.reading.source import Source, decimal
from fvsviz.graph.edge_table import EXACT, Column, Columns, EdgeTable, Value, is_number, weight_among
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray, LongArray

NOT_IN_TEXT = re.compile("[\0\ud800-\udfff]")
SHEET_ERRORS = ("#n/a", "#div/0!", "#value!", "#ref!", "#name?", "#num!", "#null!")
NO_NUMBER = frozenset(("", "na", "n/a", "nan", "null", "none", "-", ".", "?", *SHEET_ERRORS))  # in a column of numbers
INFINITE = {"inf": np.inf, "+inf": np.inf, "infinity": np.inf, "-inf": -np.inf, "-infinity": -np.inf}
CODE = re.compile(rb"\0(?:0[0-9]++|[0-9]{17,}+)(?=\0)")  # 007, or an id too long for a float
THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
MOST_COLUMNS = 1000


class Texts:
    """A column of a text table. It is kept as written, and becomes numbers or words when it is first used."""

    def __init__(self, *, decimal_comma: bool = False) -> None:
        self._decimal_comma = decimal_comma  # known to be one, as in a table with semicolons: 1,200 is 1.2
        self._blocks: list[bytes] = []  # each field is ended by a zero byte

    def add(self, fields: Iterable[str | None]) -> None:
        self._blocks.append("".join(f"{field or ''}\0" for field in fields).encode())

    def add_spans(self, block: bytes, starts: LongArray, ends: LongArray) -> None:
        """The fields `block[start:end]`. A separator or a line end follows each."""
        sizes = ends - starts + 1
        stops = np.cumsum(sizes)
        text = np.frombuffer(block, np.uint8).take(np.repeat(starts - stops + sizes, sizes) + np.arange(sizes.sum()))
        text[stops - 1] = 0
        self._blocks.append(text.tobytes())

    def __call__(self) -> Column:
        numbers = [np.empty(0)]
        for block in self._blocks:
            if (found := _numbers(block)) is None:
                return self._words()
            numbers.append(found)
        return self._words() if self._may_be_grouped() else Column(np.concatenate(numbers))

    def _fields(self) -> Iterator[str]:
        return (field for block in self._blocks for field in block.decode().split("\0")[:-1])

    def _may_be_grouped(self) -> bool:
        if self._decimal_comma or not any(b"," in block for block in self._blocks):
            return False
        return all(THOUSANDS.fullmatch(field) for field in self._fields() if "," in field)

    def _words(self) -> Column:
        places = {"": -1}
        codes = np.fromiter((places.setdefault(field, len(places) - 1) for field in self._fields()), np.int32)
        return Column(codes, tuple(places)[1:])


def number_in(text: str) -> float | None:
    """NaN for a sign of no value, such as NA; None for other text."""
    word = text.strip().lower()
    return np.nan if word in NO_NUMBER else INFINITE.get(word) or decimal(word)


def _numbers(block: bytes) -> FloatArray | None:
    if CODE.search(b"\0" + block):
        return None
    fields = block.split(b"\0")[:-1]
    try:
        if block.translate(None, b"0123456789.eE+-\0"):
            raise ValueError
        numbers = np.fromiter(map(float, fields), np.float64, len(fields))
    except ValueError:
        known = {field: number_in(field.decode()) for field in set(fields)}
        if None in known.values():
            return None
        numbers = np.fromiter(map(known.__getitem__, fields), np.float64, len(fields))
    long = (fields[i] for i in np.flatnonzero(abs(numbers) >= EXACT))
    return None if any(field.isdigit() for field in long) else numbers


class _Sparse:
    """The values that some rows have. Numbers take 12 bytes each, and a text that recurs is held once."""

    def __init__(self) -> None:
        self.rows, self.numbers = array("i"), array("d")
        self.other_rows, self.codes = array("i"), array("i")
        self.places: dict[tuple[type, Value], int] = {}

    def add(self, row: int, value: Value) -> None:
        if is_number(value):
            self.rows.append(row)
            self.numbers.append(value)  # type: ignore[arg-type]
        else:
            self.other_rows.append(row)
            self.codes.append(self.places.setdefault((type(value), value), len(self.places)))

    def column(self, size: int, default: Value) -> Column:
        numbers = Column(np.full(size, default if is_number(default) else np.nan, np.float64))
        numbers.data[self.rows] = self.numbers
        if not self.places and (default is None or is_number(default)):
            return numbers
        values = [default if value is None else value for value in numbers]
        levels = [value for _, value in self.places]
        for row, code in zip(self.other_rows, self.codes, strict=True):
            values[row] = levels[code]
        return Column.of(values)


class EdgeValues:
    """A reader describes edges one by one, through `Draft.edge`, or adds whole columns."""

    def __init__(self, source: Source) -> None:
        self.weight: str | None = None  # the column of weights, if the reader knows better than its name says
        self.defaults: dict[str, Value] = {}  # for the rows that say nothing, in a column that some row has
        self._limits, self._report, self._options = source.limits, source.report, source.options
        self._sparse: dict[str, _Sparse] = {}
        self._whole: dict[str, Column | Callable[[], Column]] = {}
        self._places: dict[str, int] = {}
        self._count = 0

    @property
    def full(self) -> bool:
        """For a format in which a few words can describe any number of edges."""
        if self._count > self._limits.attribute_values:
            self._report.doubt("There are too many values to keep the attributes of the later edges.")
        return self._count > self._limits.attribute_values

    def describe(self, row: int, values: Iterable[tuple[str, Value]]) -> None:
        for name, value in values:
            if value is None:
                continue
            self._count += 1
            if name not in self._sparse:
                if len(self._sparse) >= MOST_COLUMNS:
                    self._report.note(f"Only the first {MOST_COLUMNS:,} edge attributes were kept.")
                    continue
                self._sparse[name] = _Sparse()
            self._sparse[name].add(row, value)

    def add(self, name: str, column: Column | Callable[[], Column], place: int | None = None) -> None:
        """A value for every listed edge, or a function that gives them, such as `Texts`. `place` counts from 1."""
        self._whole[name] = column
        if place is not None:
            self._places[name] = place

    def keep(self, rows: BoolArray) -> None:
        self._whole, self._sparse = Columns(self._columns(len(rows))).take(rows).unmade(), {}

    def table(self, ends: IntArray) -> EdgeTable | None:
        levels = (value for sparse in self._sparse.values() for _, value in sparse.places)
        texts = [*self._sparse, *self._whole, *levels, *self.defaults.values()]
        if NOT_IN_TEXT.search("".join(text for text in texts if isinstance(text, str))):
            self._report.doubt("An edge attribute holds a code that is no character, so none of them was kept.")
            return None
        columns = self._columns(len(ends))
        if not columns or not len(ends):
            return None
        weight = self.weight if self.weight in columns else weight_among(columns)
        room = max(1, self._limits.attribute_values // len(ends))
        ranked = sorted(columns, key=lambda name: (not self._is_asked_for(name), name != weight))
        if left_out := [name for name in ranked[room:] if not self._is_asked_for(name)]:
            self._report.note(f"There are too many values to keep the edge attributes {name_some(left_out)}.")
        kept = {name: column for name, column in columns.items() if name not in left_out}
        return EdgeTable(ends, Columns(kept), weight if weight in kept else None, self._places)

    def _columns(self, size: int) -> dict[str, Column | Callable[[], Column]]:
        sparse = {name: partial(part.column, size, self.defaults.get(name)) for name, part in self._sparse.items()}
        return {**sparse, **self._whole}

    def _is_asked_for(self, name: str) -> bool:
        asked = [str(self._options.weight or ""), *(text.partition("=")[0] for text in self._options.conditions)]
        return not {name.lower(), str(self._places.get(name))}.isdisjoint(map(str.lower, filter(None, asked)))
