"""Array types, and rows of unequal length packed into two arrays."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Self

import numpy as np
from numpy.typing import NDArray

IntArray = NDArray[np.int32]
LongArray = NDArray[np.int64]
FloatArray = NDArray[np.float64]
SingleArray = NDArray[np.float32]
BoolArray = NDArray[np.bool_]
ByteArray = NDArray[np.uint8]


def offsets(sizes: NDArray[np.integer]) -> IntArray:
    """Where each row starts, and the last one ends, given the rows' sizes."""
    starts = np.zeros(len(sizes) + 1, np.int32)
    np.cumsum(sizes, out=starts[1:])
    return starts


@dataclass(frozen=True, eq=False)
class Rows:
    """Row `r` is `values[starts[r]:starts[r + 1]]`. Holds the members of clusters and the factors of vertices."""

    starts: IntArray
    values: IntArray

    @classmethod
    def from_lists(cls, rows: Iterable[Sequence[int]]) -> Self:
        rows = list(rows)
        sizes = np.fromiter(map(len, rows), np.int32, len(rows))
        return cls(offsets(sizes), np.fromiter(chain.from_iterable(rows), np.int32))

    @classmethod
    def from_matrix(cls, matrix: NDArray[np.integer]) -> Self:
        count, width = matrix.shape
        return cls(np.arange(count + 1, dtype=np.int32) * np.int32(width), matrix.astype(np.int32).ravel())

    @classmethod
    def from_groups(cls, group: NDArray[np.integer]) -> Self:
        """One row for each group with two members or more, given each vertex's group; a negative one means none."""
        sizes = np.bincount(group[group >= 0], minlength=1)
        members = np.flatnonzero((group >= 0) & (sizes[np.maximum(group, 0)] >= 2))
        return cls(offsets(sizes[sizes >= 2]), members[np.argsort(group[members], kind="stable")].astype(np.int32))

    @property
    def sizes(self) -> IntArray:
        return np.diff(self.starts)

    @property
    def owners(self) -> IntArray:
        """The row of each entry of `values`."""
        return np.repeat(np.arange(len(self), dtype=np.int32), self.sizes)

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, row: int) -> IntArray:
        return self.values[self.starts[row] : self.starts[row + 1]]

    def __iter__(self) -> Iterator[IntArray]:
        return (self[row] for row in range(len(self)))

    def __add__(self, other: "Rows") -> "Rows":
        starts = np.concatenate([self.starts, other.starts[1:] + self.starts[-1]])
        return Rows(starts, np.concatenate([self.values, other.values]))
