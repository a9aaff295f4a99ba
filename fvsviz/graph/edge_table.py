"""What is known of the edges: a row for each as it was listed, with its weight and attributes in columns.

Repeats and both directions keep their own rows, so that a filter sees each before they are merged into one edge.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray, LongArray

Value = str | int | float | bool | None
EXACT = 2**53  # a float holds every whole number below this
WEIGHT_NAMES = ("weight", "value")  # in any case, best first


@dataclass(frozen=True, eq=False, repr=False)
class Column(Sequence[Value]):
    """A value for each row, None where there is none, in 4 or 8 bytes."""

    data: NDArray[Any]  # numbers, with NaN for none; or, with `levels`, places in those, with -1 for none
    levels: tuple[Value, ...] | None = None

    @classmethod
    def of(cls, values: Iterable[Value]) -> Self:
        values = list(values)
        if all(value is None or is_number(value) for value in values):
            return cls(np.array(values, np.float64))
        places: dict[tuple[type, Value], int] = {}  # with its type, as 1 equals True
        codes = [-1 if x is None or x != x else places.setdefault((type(x), x), len(places)) for x in values]
        return cls(np.array(codes, np.int32), tuple(value for _, value in places))

    @property
    def numeric(self) -> bool:
        return self.levels is None

    @property
    def missing(self) -> BoolArray:
        return np.isnan(self.data) if self.numeric else self.data < 0

    @cached_property
    def whole(self) -> bool:
        """Whether all values are whole numbers, and are given as `int`."""
        return (
            self.numeric and not ((self.data != np.floor(self.data)) | (abs(self.data) >= EXACT))[~self.missing].any()
        )

    def take(self, rows: NDArray[Any] | slice) -> Self:
        return replace(self, data=self.data[rows])

    def __len__(self) -> int:
        return len(self.data)

    def __iter__(self) -> Iterator[Value]:
        return map(self._value, self.data.tolist())

    def __getitem__(self, row: Any) -> Any:
        return self.take(row) if isinstance(row, slice) else self._value(self.data[row].item())

    def __repr__(self) -> str:
        return f"<{len(self)} values: {', '.join(map(repr, self[:5]))}{', …' * (len(self) > 5)}>"

    def _value(self, entry: Any) -> Value:
        if self.levels is not None:
            return None if entry < 0 else self.levels[entry]
        return None if entry != entry else int(entry) if self.whole else entry


def is_number(value: object) -> bool:
    """Whether a float holds this value exactly."""
    return isinstance(value, float) or (type(value) is int and abs(value) < EXACT)


class Columns(Mapping[str, Column]):
    """Columns by name. One that is given as a function is made on first use: most runs never look at it."""

    def __init__(self, columns: Mapping[str, Column | Callable[[], Column]]) -> None:
        self._columns = dict(columns)

    def take(self, rows: NDArray[Any]) -> "Columns":
        return Columns({name: partial(self._taken, name, rows) for name in self})

    def unmade(self) -> dict[str, Column | Callable[[], Column]]:
        return dict(self._columns)

    def _taken(self, name: str, rows: NDArray[Any]) -> Column:
        return self[name].take(rows)

    def __getitem__(self, name: str) -> Column:
        column = self._columns[name]
        if not isinstance(column, Column):
            column = self._columns[name] = column()
        return column

    def __contains__(self, name: object) -> bool:
        return name in self._columns

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)


@dataclass(frozen=True, eq=False)
class EdgeTable:
    ends: IntArray  # shape (rows, 2)
    columns: Columns
    weight: str | None = None  # the column that holds the weights
    places: Mapping[str, int] = field(default_factory=dict)  # of the columns in the file's table, from 1

    def take(self, rows: BoolArray) -> Self:
        return replace(self, ends=self.ends[rows], columns=self.columns.take(rows))

    @cached_property
    def edge_of_row(self) -> IntArray:
        """The place of each row's edge in `Network.edges`; -1 for a self-loop."""
        low, high = np.minimum(*self.ends.T), np.maximum(*self.ends.T)
        proper = low != high
        edges = np.full(len(low), -1, np.int32)
        edges[proper] = np.unique((low.astype(np.int64) << 32 | high)[proper], return_inverse=True)[1]
        return edges

    def merged(self) -> Columns:
        """A value for each edge. Of several rows, the heaviest that has a value gives it, or else the first.

        So an edge's weight is its largest, and it passes a threshold exactly if one of its rows does.
        """
        rows, weights = np.flatnonzero(self.edge_of_row >= 0), self.columns[self.weight] if self.weight else None
        if weights is not None and weights.numeric and len(rows) > self.edge_of_row.max(initial=-1) + 1:
            rows = rows[np.argsort(-weights.data[rows], kind="stable")]
        return Columns({name: partial(self._merged, name, rows) for name in self.columns})

    def _merged(self, name: str, rows: LongArray) -> Column:
        column, edges = self.columns[name], self.edge_of_row
        rows = np.concatenate([rows[~column.missing[rows]], rows[column.missing[rows]]])
        first = np.full(edges.max(initial=-1) + 1, len(rows))
        np.minimum.at(first, edges[rows], np.arange(len(rows)))
        return column.take(rows[first])

    def heaviest(self, weights: FloatArray) -> FloatArray:
        """The largest weight of each edge's rows; NaN if none has one."""
        edges = self.edge_of_row
        largest = np.full(edges.max(initial=-1) + 2, np.nan)  # the last is for the self-loops
        np.fmax.at(largest, edges, weights)
        return largest[:-1]


def weight_among(names: Iterable[str]) -> str | None:
    """The column whose name says that it holds the weights."""
    names = list(names)
    return next((name for word in WEIGHT_NAMES for name in names if name.lower() == word), None)
