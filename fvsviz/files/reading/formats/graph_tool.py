"""graph-tool's binary format, after https://graph-tool.skewed.de/static/doc/gt_format.html.

No count in the file is believed before the bytes for it are seen to be there. Pickled objects are passed over.
"""

import struct
from array import array
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.detect import GRAPH_TOOL
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.source import Source
from fvsviz.graph.edge_table import EXACT, Column, Value

GRAPH, VERTEX, EDGE = range(3)  # what a property describes
NUMBERS = ("u1", "i2", "i4", "i8", "f8", "V16")  # the first value types; their vectors follow the string
BOOL, LONG_DOUBLE, STRING, OBJECT = 0, 5, 6, 14
POSITIONS = ("pos", "_pos")
LONGEST_VECTOR = 100  # that is kept, as text


def read_graph_tool(source: Source) -> Draft:
    if not source.data.startswith(GRAPH_TOOL):
        raise InputError("This file does not begin as graph-tool's do. Leave the format to be recognised.")
    stream, draft = _Stream(source.data), Draft(source)
    draft.label_attributes = ("name", "label")
    stream.text()  # a comment
    source.report.directed = bool(stream.byte())
    _read_edges(stream, draft)
    count, left_out = stream.count(), list[str]()
    source.limits.check(count, source.limits.members, "properties")
    for _ in range(count):
        owner, name, kind = stream.byte(), stream.text(), stream.byte()
        if owner > EDGE or kind > OBJECT:
            source.report.doubt(f"The property {name[:60]!r} is of an unknown type. It and later ones were left out.")
            break
        if owner == VERTEX:
            source.limits.check_attributes(len(draft.ids), len(draft.attributes) + 1)
        values = stream.values(kind, (1, len(draft.ids), draft.entries)[owner])
        if owner != GRAPH and (kind == OBJECT or not _keep(draft, owner, name, kind, values)):
            left_out.append(name)
    if left_out:
        source.report.note(f"Python objects and long vectors are not read: {name_some(left_out)}.")
    return draft


def _read_edges(stream: "_Stream", draft: Draft) -> None:
    n = stream.count()
    draft.limits.check_vertices(n)
    stream.require(8 * n)
    width = next(size for size in (1, 2, 4, 8) if n < 1 << 8 * size)
    degrees, heads = array("q"), bytearray()
    for _ in range(n):
        degrees.append(stream.count())
        heads += stream.take(width * degrees[-1])
        if len(heads) > width * draft.limits.edges:
            draft.limits.check_edges(len(heads) // width)
    targets = np.frombuffer(heads, f"{stream.order}u{width}")
    if len(targets) and targets.max() >= n:
        raise _damaged("an edge leads to a vertex that is not there")
    draft.adopt(list(map(str, range(n))))
    draft.edges(np.column_stack([np.repeat(np.arange(n, dtype=np.int32), degrees), targets.astype(np.int32)]))


def _keep(draft: Draft, owner: int, name: str, kind: int, values: Any) -> bool:
    if kind > STRING and owner == VERTEX and name in POSITIONS and all(len(vector) >= 2 for vector in values):
        for v, vector in enumerate(values):
            draft.place(v, vector[0], vector[1], downward=True)
        return True
    if kind > STRING:
        if any(len(vector) > LONGEST_VECTOR for vector in values):
            return False
        values = [", ".join(map(str, vector)) for vector in values]
    if owner == VERTEX:
        draft.attributes[name] = {v: value for v, value in enumerate(_plain(values)) if value is not None}
    elif kind == BOOL:
        draft.edge_values.add(name, Column(values.astype(np.int32), (False, True)))
    elif kind < STRING and (values.dtype.kind == "f" or (abs(values.astype(np.float64)) < EXACT).all()):
        draft.edge_values.add(name, Column(values.astype(np.float64)))
    else:
        draft.edge_values.add(name, Column.of(_plain(values)))
    return True


def _plain(values: Any) -> list[Value]:
    listed = values if isinstance(values, list) else values.tolist()
    return [None if value == "" or value != value else value for value in listed]


class _Stream:
    def __init__(self, data: bytes) -> None:
        self._data, self._at = memoryview(data), len(GRAPH_TOOL)
        if (version := self.byte()) != 1:
            raise InputError(f"This is version {version} of graph-tool's format, not 1. Save the network as GraphML.")
        self.order = ">" if self.byte() else "<"
        self._count = struct.Struct(f"{self.order}Q").unpack

    def require(self, size: int) -> None:
        if self._at + size > len(self._data):
            raise _damaged("it ends too soon")

    def take(self, size: int) -> memoryview:
        self.require(size)
        self._at += size
        return self._data[self._at - size : self._at]

    def byte(self) -> int:
        return self.take(1)[0]

    def count(self) -> int:
        (count,) = self._count(self.take(8))
        return min(count, 1 << 62)  # too many either way, and this fits an array

    def text(self) -> str:
        return str(self.take(self.count()), "utf-8", "replace").replace("\0", "")

    def values(self, kind: int, count: int) -> Any:
        """An array of numbers, or a list of texts or of vectors."""
        if kind < STRING:
            return self._numbers(kind, count)
        self.require(8 * count)
        if kind == OBJECT:
            return [len(self.take(self.count())) for _ in range(count)]
        if kind == STRING:
            return [self.text() for _ in range(count)]
        return [self.values(kind - STRING - 1, self.count()) for _ in range(count)]

    def _numbers(self, kind: int, count: int) -> NDArray[Any]:
        dtype = np.dtype(self.order + NUMBERS[kind])
        values = np.frombuffer(self.take(count * dtype.itemsize), dtype)
        return values != 0 if kind == BOOL else self._extended(values) if kind == LONG_DOUBLE else values

    def _extended(self, values: NDArray[Any]) -> NDArray[Any]:
        """The 80 bits of x86, padded to 16 bytes, whatever this machine's long double is."""
        raw = values.view(np.uint8).reshape(-1, 16)
        mantissa, top = np.ascontiguousarray(raw[:, ::-1] if self.order == ">" else raw).view("<u8").T
        exponent = (top & 0x7FFF).astype(np.int32) - (16383 + 63)
        with np.errstate(over="ignore", under="ignore"):
            return np.ldexp(mantissa.astype(np.float64), exponent) * np.where(top & 0x8000, -1, 1)


def _damaged(cause: str) -> InputError:
    return InputError(f"This graph-tool file is damaged or cut short ({cause}). Fetch it or save it again.")
