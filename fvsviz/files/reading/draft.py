"""A network as a file lists it, and the step from there to a simple undirected one."""

import math
import re
from array import array
from collections.abc import Iterable

import numpy as np

from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.edge_values import NOT_IN_TEXT, EdgeValues
from fvsviz.files.reading.source import Source, decimal, fault, whole
from fvsviz.graph.network import Network, Value
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray, Rows


class Draft:
    """Readers add vertices by the file's ids, and edges by vertex number."""

    def __init__(self, source: Source) -> None:
        self.limits, self.report, self.options = source.limits, source.report, source.options
        self.ids: list[str] = []
        self.attributes: dict[str, dict[int, Value]] = {}
        self.places: dict[int, tuple[float, float]] = {}  # y pointing up
        self.label_attributes: tuple[str, ...] = ()  # where the format keeps labels apart from ids, best first
        self.positions_in_attributes = True  # if there are numbers called x and y
        self.clusters: Rows | None = None
        self.cluster_names: tuple[str, ...] | None = None
        self.edge_values = EdgeValues(source)
        self._numbers: dict[str, int] = {}
        self._declared: set[int] = set()
        self._ends = array("i")

    def vertex(self, identifier: str) -> int:
        v = self._numbers.get(identifier)
        if v is None:
            v = self._numbers[identifier] = len(self.ids)
            self.limits.check_vertices(v + 1)
            self.ids.append(identifier)
        return v

    def declare(self, identifier: str) -> int:
        """A vertex from the file's list of them."""
        v = self.vertex(identifier)
        if v in self._declared:
            self.report.doubt("Some vertices are declared twice with the same id, and were merged.")
        self._declared.add(v)
        return v

    def adopt(self, ids: list[str]) -> None:
        """Take all of the vertices at once."""
        self.limits.check_vertices(len(ids))
        self.ids = ids

    def count_from_one(self, count: int) -> None:
        self.limits.check_vertices(count)
        self.adopt(list(map(str, range(1, count + 1))))

    def two_sides(self, rows: list[str], columns: list[str]) -> None:
        """Vertices of two kinds. Where the kinds share an id, every id gets its side's letter."""
        if not self.options.groups and not set(rows).isdisjoint(columns):
            rows, columns = [f"L{name}" for name in rows], [f"R{name}" for name in columns]
            self.report.note(
                "The two sides use the same ids, so the first side's begin with L and the second's with R."
            )
        self.adopt(rows + columns)
        self.mark_sides(len(rows))

    def mark_sides(self, first_side: int) -> None:
        self.attributes["side"] = {v: 1 + (v >= first_side) for v in range(len(self.ids))}

    def counted(self, text: str, line: int) -> int:
        """The vertex that the file calls by its number from 1."""
        number = whole(text, line, "a vertex number")
        if not 1 <= number <= len(self.ids):
            raise fault(line, f"names vertex {number}, but the file declares vertices 1 to {len(self.ids):,}")
        return number - 1

    def index_ids(self) -> None:
        """Let `vertex` find the ids that were adopted."""
        self._numbers = {identifier: v for v, identifier in enumerate(self.ids)}

    def edge(self, u: int, v: int, values: Iterable[tuple[str, Value]] = ()) -> None:
        if values:
            self.edge_values.describe(self.entries, values)
        self._ends.append(u)
        self._ends.append(v)
        if len(self._ends) > 2 * self.limits.edges:
            self.limits.check_edges(self.entries)

    def weighted_edge(self, u: int, v: int, weight: float | None) -> None:
        """For formats in which an edge weighs 1 unless they say otherwise. If none does, there are no weights."""
        if weight is not None and weight != 1:
            self.edge_values.defaults["weight"] = 1
            self.edge_values.describe(self.entries, [("weight", weight)])
        self.edge(u, v)

    def keep_edges(self, rows: BoolArray) -> None:
        """Drop the other listed edges, with their values."""
        self._ends = array("i", self.pairs[rows].tobytes())
        self.edge_values.keep(rows)

    def edges(self, pairs: IntArray) -> None:
        self.limits.check_edges(self.entries + pairs.size // 2)
        self._ends.frombytes(pairs.astype(np.int32, copy=False).tobytes())

    @property
    def entries(self) -> int:
        return len(self._ends) // 2

    @property
    def pairs(self) -> IntArray:
        """The edges as listed. No edge can be added while this view is alive."""
        return np.frombuffer(self._ends, np.int32).reshape(-1, 2)

    def describe(self, v: int, values: Iterable[tuple[str, Value]]) -> None:
        for name, value in values:
            if value is not None:
                self.attributes.setdefault(name, {})[v] = value

    def expect_edges(self, *counts: int) -> None:
        """Compare with the number of edges that the file announces."""
        if self.entries not in counts:
            self.report.doubt(
                f"The file announces {counts[0]:,} edges but lists {self.entries:,}. It may be cut short or edited."
            )

    def finish(self, name: str) -> Network:
        report = self.report
        if self._declared and len(self._declared) < len(self.ids):
            missing = [identifier for v, identifier in enumerate(self.ids) if v not in self._declared]
            report.doubt(f"Edges name vertices that the file does not declare; they were added: {name_some(missing)}.")
        labels, attributes, positions = self.vertices()
        pairs = self.pairs
        network = Network.from_edges(
            labels,
            pairs[:, 0],
            pairs[:, 1],
            name=name,
            attributes=attributes,
            positions=positions,
            clusters=self.clusters,
            cluster_names=self.cluster_names,
            edge_table=self.edge_values.table(pairs),
        )
        self._count_dropped(network.n_edges)
        return network

    def vertices(self) -> tuple[list[str], dict[str, tuple[Value, ...]], FloatArray | None]:
        """Their labels, attributes and positions."""
        self.limits.check_attributes(len(self.ids), len(self.attributes))
        labels, positions, everyone = self._labels(), self._positions(), range(len(self.ids))
        attributes = {key: tuple(map(values.get, everyone)) for key, values in self.attributes.items()}
        texts = (value for values in self.attributes.values() for value in values.values() if isinstance(value, str))
        if NOT_IN_TEXT.search("".join([*labels, *attributes, *texts])):
            raise InputError("A label or an attribute holds a code that is no character. Remove it from the file.")
        return labels, attributes, positions

    def _count_dropped(self, n_edges: int) -> None:
        report, pairs = self.report, self.pairs
        proper = pairs[:, 0] != pairs[:, 1]
        listed = int(np.count_nonzero(proper))
        report.self_loops = len(pairs) - listed
        if listed > n_edges:
            arcs = pairs.view(np.int64).ravel()[proper]
            arcs.sort()
            report.repeats = int(np.count_nonzero(arcs[1:] == arcs[:-1]))
            report.directions_merged = listed - report.repeats - n_edges

    def _labels(self) -> list[str]:
        chosen = self.options.labels
        if chosen == "id":
            return self.ids
        if chosen is not None and chosen not in self.attributes:
            raise InputError(
                f"No vertex attribute is called {chosen!r}. Choose from {name_some(['id', *self.attributes])}."
            )
        for name in (chosen,) if chosen else self.label_attributes:
            if name not in self.attributes:
                continue
            values = self.attributes[name]
            labels = [str(values.get(v, "")) or identifier for v, identifier in enumerate(self.ids)]
            if len(set(labels)) == len(labels):
                del self.attributes[name]
                self.report.labels_from = None if labels == self.ids else name
                return labels
            if chosen:
                raise InputError(f"Several vertices have the same {name!r}, so it cannot label them. Choose another.")
            self.report.note(f"Several vertices have the same {name!r}, so it is kept as an attribute, not as labels.")
        return self.ids

    def _positions(self) -> FloatArray | None:
        n, places = len(self.ids), self.places
        names = {axis: name for axis in "xy" for name in (axis.upper(), axis) if name in self.attributes}
        if self.positions_in_attributes and not places and len(names) == 2:
            across, up = self.attributes[names["x"]], self.attributes[names["y"]]
            found = {v: point(across.get(v), up.get(v)) for v in range(n)}
            if all(found.values()):
                places = {v: place for v, place in found.items() if place}
                del self.attributes[names["x"]], self.attributes[names["y"]]
        if places and len(places) < n:
            self.report.note(f"Only {len(places):,} of {n:,} vertices have a position, so none is used.")
        if len(places) < max(1, n) or (n > 1 and len(set(places.values())) == 1):
            return None
        return np.array([places[v] for v in range(n)], np.float64)

    def place(self, v: int, x: object, y: object, *, downward: bool = False) -> None:
        """Keep a position, if both parts are numbers. In some formats y points down."""
        if found := point(x, y):
            self.places[v] = (found[0], -found[1] if downward else found[1])


def point(x: object, y: object) -> tuple[float, float] | None:
    across, up = (decimal(str(part).strip()) for part in (x, y))
    if across is None or up is None or not (math.isfinite(across) and math.isfinite(up)):
        return None
    return across, up


def typed(text: str) -> Value:
    """An attribute from a format without types: a number if writing that number gives the same text."""
    if re.fullmatch(r"-?(0|[1-9][0-9]{0,17})", text):
        return int(text)
    if re.fullmatch(r"-?(0|[1-9][0-9]{0,17})?\.[0-9]+([eE][-+]?[0-9]{1,2})?", text):
        return float(text)
    return text
