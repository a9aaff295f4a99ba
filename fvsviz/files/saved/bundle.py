"""The container of a saved analysis: a zip file of JSON and raw little-endian arrays, and the network within it.

Kernels index without checking, so nothing leaves this module before its type, shape and range are known to be right.
"""

import io
import json
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fvsviz import __version__
from fvsviz.errors import InputError
from fvsviz.files.reading.archives import ANALYSIS_INDEX, check_room, is_analysis, read_zip_member
from fvsviz.files.reading.edge_values import NOT_IN_TEXT
from fvsviz.files.reading.filters import filtered
from fvsviz.files.reading.formats.json_text import parse_json
from fvsviz.files.reading.limits import LimitError, Limits
from fvsviz.files.reading.options import FILTERS, ReadOptions
from fvsviz.files.reading.report import ImportReport
from fvsviz.graph.edge_table import Column, Columns, EdgeTable
from fvsviz.graph.network import Network, Origin
from fvsviz.kernels.arrays import FloatArray, IntArray, Rows

VERSION = 2
TYPES = {"i32": "<i4", "f64": "<f8", "u8": "u1"}  # by a member's extension


class _Damaged(Exception):
    pass


class _Newer(InputError):
    pass


def require(condition: object, what: str) -> None:
    if not condition:
        raise _Damaged(what)


@contextmanager
def damage_reported() -> Iterator[None]:
    try:
        yield
    except (LimitError, _Newer):
        raise
    except (_Damaged, InputError, zipfile.BadZipFile) as error:
        raise _damaged(str(error)[:200].rstrip(".")) from None
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RuntimeError, EOFError, OSError):
        raise _damaged("a part is missing or of the wrong kind") from None


def _damaged(cause: str) -> InputError:
    return InputError(f"This saved analysis is damaged or was edited ({cause}). Use another copy, or save it again.")


class BundleWriter:
    def __init__(self) -> None:
        self._members: dict[str, bytes] = {}

    def array(self, name: str, values: NDArray[Any]) -> None:
        self._members[name] = np.ascontiguousarray(values, TYPES[name.rpartition(".")[2]]).tobytes()

    def rows(self, name: str, rows: Rows) -> None:
        self.array(f"{name}/starts.i32", rows.starts)
        self.array(f"{name}/members.i32", rows.values)

    def network(self, network: Network, part: str = "network") -> None:
        record = {"name": network.name, "labels": network.labels, "attributes": dict(network.attributes)}
        if network.cluster_names is not None:
            record["cluster_names"] = network.cluster_names
        self._members[f"{part}/vertices.json"] = _json(record)
        self.array(f"{part}/edges.i32", network.edges)
        if network.positions is not None:
            self.array(f"{part}/positions.f64", network.positions)
        if network.clusters is not None:
            self.rows(f"{part}/clusters", network.clusters)
        if network.edge_table is not None:
            self._edge_table(network.edge_table, part)
        if network.origin is not None:
            self._members["unfiltered/filters.json"] = _json(dict(network.origin.filters))
            self.network(network.origin.network, "unfiltered")

    def _edge_table(self, table: EdgeTable, part: str) -> None:
        levels = {name: column.levels for name, column in table.columns.items()}
        self._members[f"{part}/listed/columns.json"] = _json({"weight": table.weight, "levels": levels})
        self.array(f"{part}/listed/ends.i32", table.ends)
        for i, column in enumerate(table.columns.values()):
            if column.numeric:
                self.array(f"{part}/listed/{i}.f64", column.data)
            else:
                self.array(f"{part}/listed/{i}.i32", column.data + 1)  # from 1, with 0 for none

    def finish(self, index: dict[str, Any]) -> bytes:
        index = {"version": VERSION, "written_by": f"fvsviz {__version__}", **index}
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w") as archive:
            for name, data in {ANALYSIS_INDEX: _json(index), **self._members}.items():
                archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 3)
        return file.getvalue()


def _json(record: object) -> bytes:
    return json.dumps(
        record, default=lambda value: value.item() if isinstance(value, np.generic) else str(value)
    ).encode()


class BundleReader:
    """Use within `damage_reported`."""

    def __init__(self, data: bytes, limits: Limits) -> None:
        limits.check_size(len(data), limits.file_bytes)
        require(is_analysis(data), "it is cut short, or is not a saved analysis")
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self._limits, self._room = limits, limits.room_to_unpack(len(data))
        limits.check(len(self._archive.infolist()), 10 * limits.members, "members")
        check_room(sum(member.file_size for member in self._archive.infolist()), self._room)
        self.index = self._json(ANALYSIS_INDEX)
        version = self.index["version"]
        require(type(version) is int and version >= 1, "it has no version")
        if version > VERSION:
            raise _Newer(
                f"This analysis was saved by {str(self.index.get('written_by', 'a newer fvsviz'))[:40]} in format "
                f"version {version}, but this fvsviz reads up to version {VERSION}. Upgrade fvsviz to open it."
            )

    def has(self, name: str) -> bool:
        return name in self._archive.NameToInfo

    def array(self, name: str) -> NDArray[Any]:
        kind = np.dtype(TYPES[name.rpartition(".")[2]])
        return np.frombuffer(read_zip_member(self._archive, name, self._room), kind).astype(kind.newbyteorder("="))

    def vertices(self, name: str, n: int, *, distinct: bool = True) -> IntArray:
        values = self.array(name)
        require(((values >= 0) & (values < n)).all(), f"{name} names a vertex that is not there")
        require(not distinct or len(np.unique(values)) == len(values), f"{name} names a vertex twice")
        return values

    def starts(self, name: str, total: int, smallest: int = 0) -> IntArray:
        starts = self.array(name)
        steps = np.diff(starts.astype(np.int64))
        require(starts[0] == 0 and starts[-1] == total and (steps >= smallest).all(), f"{name} is out of order")
        return starts

    def rows(self, name: str, n: int, smallest: int = 0) -> Rows:
        values = self.vertices(f"{name}/members.i32", n, distinct=False)
        rows = Rows(self.starts(f"{name}/starts.i32", len(values), smallest), values)
        links = np.sort(rows.owners.astype(np.int64) << 32 | values)
        require((links[1:] != links[:-1]).all(), f"{name} has a vertex twice in one cluster")
        return rows

    def positions(self, name: str, n: int) -> FloatArray | None:
        if not self.has(name):
            return None
        values = self.array(name)
        require(len(values) == 2 * n and np.isfinite(values).all(), f"{name} does not place every vertex")
        return values.reshape(n, 2)

    def network(self, part: str = "network") -> Network:
        record = self._json(f"{part}/vertices.json")
        name, labels, attributes = record["name"], record["labels"], record["attributes"]
        n = len(labels)
        self._limits.check_vertices(n)
        self._limits.check_edges(self._archive.getinfo(f"{part}/edges.i32").file_size // 8)
        require(type(labels) is list and len(set(labels)) == n, "two vertices have the same label")
        texts = [name, *labels, *attributes]
        for values in attributes.values():
            require(type(values) is list and len(values) == n, "an attribute does not fit the vertices")
            require(not any(isinstance(value, list | dict) for value in values), "an attribute is not plain")
            texts += (value for value in values if isinstance(value, str))
        _require_text(texts)
        ends = self.vertices(f"{part}/edges.i32", n, distinct=False).reshape(-1, 2)
        network = Network.from_edges(
            labels,
            ends[:, 0],
            ends[:, 1],
            name=name,
            attributes={key: tuple(values) for key, values in attributes.items()},
            positions=self.positions(f"{part}/positions.f64", n),
            clusters=self.rows(f"{part}/clusters", n) if self.has(f"{part}/clusters/starts.i32") else None,
        )
        if (names := record.get("cluster_names")) is not None:
            require(type(names) is list and len(names) == len(network.clusters or ()), "a group has no name")
            _require_text(names)
            network = replace(network, cluster_names=tuple(names))
        if self.has(f"{part}/listed/columns.json"):
            network = replace(network, edge_table=self._edge_table(network, part))
        if part == "network" and self.has("unfiltered/filters.json"):
            network = replace(network, origin=self._origin())
        return network

    def _origin(self) -> Origin:
        whole, filters = self.network("unfiltered"), self._json("unfiltered/filters.json")
        require(filters and filters.keys() <= set(FILTERS), "the filter is not one")
        options = ReadOptions(**filters)
        filtered(whole, ImportReport("", options))  # raises unless the columns and the values are there
        return Origin(whole, options.filters())

    def _edge_table(self, network: Network, part: str) -> EdgeTable:
        record = self._json(f"{part}/listed/columns.json")
        self._limits.check_edges(self._archive.getinfo(f"{part}/listed/ends.i32").file_size // 8)
        ends = self.vertices(f"{part}/listed/ends.i32", network.n_vertices, distinct=False).reshape(-1, 2)
        same = Network.from_edges(network.labels, ends[:, 0], ends[:, 1]).shape_key == network.shape_key
        require(same, "the edges that have attributes are not the network's")
        columns = {
            name: self._column(f"{part}/listed/{i}", levels, len(ends))
            for i, (name, levels) in enumerate(record["levels"].items())
        }
        _require_text(columns)
        require(record["weight"] is None or record["weight"] in columns, "the weights are missing")
        return EdgeTable(ends, Columns(columns), record["weight"])

    def _column(self, name: str, levels: Any, size: int) -> Column:
        data = self.array(f"{name}.{'f64' if levels is None else 'i32'}")
        require(len(data) == size, "an attribute does not fit the edges")
        if levels is None:
            return Column(data)
        require(type(levels) is list and all(isinstance(x, str | int | float) for x in levels), "a value is not plain")
        require(((data >= 0) & (data <= len(levels))).all(), f"{name} names a value that is not there")
        _require_text(level for level in levels if isinstance(level, str))
        return Column(data - 1, tuple(levels))

    def _json(self, name: str) -> Any:
        return parse_json(read_zip_member(self._archive, name, self._room), self._limits, as_written=False)


def _require_text(texts: Iterable[str]) -> None:
    require(not NOT_IN_TEXT.search("".join(texts).replace("\0", "")), "a label is not text")


def saved_network(data: bytes, limits: Limits) -> Network:
    with damage_reported():
        return replace(BundleReader(data, limits).network(), origin=None)
