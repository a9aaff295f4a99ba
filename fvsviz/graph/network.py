"""A simple undirected network: labels and adjacency arrays."""

import hashlib
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike

from fvsviz.errors import InputError, name_some
from fvsviz.graph.edge_table import Column, Columns, EdgeTable, Value, weight_among
from fvsviz.graph.shown import Shown
from fvsviz.kernels.arrays import FloatArray, IntArray, LongArray, Rows, offsets

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False, repr=False)
class Network(Shown):
    """Vertices are numbered 0 to n-1 in the order of `labels`, which are distinct.

    The neighbours of `v` are `neighbours[starts[v]:starts[v + 1]]`, in ascending order. Nothing here needs a kernel,
    so a network can be built and drawn before any is compiled.
    """

    labels: tuple[str, ...]
    starts: IntArray
    neighbours: IntArray
    name: str = ""
    attributes: Mapping[str, tuple[Value, ...]] = field(default_factory=dict)  # one value a vertex; None if missing
    positions: FloatArray | None = None  # shape (n, 2), y pointing up
    clusters: Rows | None = None  # the user's own or a generator's planted clusters: the cover `own`
    nodes: tuple[Hashable, ...] | None = None  # the networkx nodes that the labels stand for
    edge_table: EdgeTable | None = None  # the edges as listed, if they have weights or attributes
    cluster_names: tuple[str, ...] | None = None  # one for each cluster, where the data came as groups
    origin: "Origin | None" = None  # kept in the app, where a filter can be undone

    @classmethod
    def from_edges(cls, labels: Iterable[str], sources: ArrayLike, targets: ArrayLike, **extras: Any) -> Self:
        """Build from vertex numbers. Directions are merged; repeated edges and self-loops are dropped."""
        labels = tuple(labels)
        one, other = np.asarray(sources), np.asarray(targets)
        keys = np.empty(2 * len(one), "<i8")  # filled through its halves, with no temporary of its size
        columns, rows = keys.view("<i4").reshape(-1, 2).T
        rows[: len(one)], rows[len(one) :] = one, other
        columns[: len(one)], columns[len(one) :] = other, one
        keys.sort()
        keep = rows != columns
        keep[1:] &= keys[1:] != keys[:-1]
        starts = np.searchsorted(keys, np.arange(len(labels) + 1) << 32)
        starts -= np.searchsorted(np.flatnonzero(~keep), starts)
        return cls(labels, starts.astype(np.int32), columns[keep], **extras)

    @classmethod
    def from_networkx(cls, graph: "nx.Graph") -> Self:
        """Take any networkx graph as a simple undirected one. Results name its own nodes.

        >>> import networkx as nx
        >>> Network.from_networkx(nx.karate_club_graph()).n_edges
        78
        """
        nodes = tuple(graph)
        number = {node: v for v, node in enumerate(nodes)}
        ends = np.fromiter((number[node] for edge in graph.edges() for node in edge), np.int64)
        data = [graph.nodes[node] for node in nodes]
        names = dict.fromkeys(name for values in data for name in values)
        attributes = {str(name): tuple(_plain(values.get(name)) for values in data) for name in names}
        extras = {"name": str(graph.name), "attributes": attributes, "edge_table": _edge_table(graph, ends)}
        return cls.from_edges(labels_of(nodes), ends[::2], ends[1::2], nodes=nodes, **extras)

    def to_networkx(self) -> "nx.Graph":
        """The same network as a networkx graph, with the attributes of its vertices and edges."""
        import networkx as nx

        nodes = self.nodes or self.labels
        graph = nx.Graph(name=self.name)
        graph.add_nodes_from(
            (node, {name: values[v] for name, values in self.attributes.items() if values[v] is not None})
            for v, node in enumerate(nodes)
        )
        names = list(self.edge_attributes)
        graph.add_edges_from(
            (nodes[u], nodes[v], {name: value for name, value in zip(names, values, strict=True) if value is not None})
            for (u, v), *values in zip(self.edges.tolist(), *self.edge_attributes.values(), strict=True)
        )
        return graph

    @property
    def n_vertices(self) -> int:
        return len(self.labels)

    @property
    def n_edges(self) -> int:
        return len(self.neighbours) // 2

    @property
    def degrees(self) -> IntArray:
        return np.diff(self.starts)

    @property
    def edges(self) -> IntArray:
        """Each edge once, as a row (u, v) with u < v, in ascending order."""
        owners = Rows(self.starts, self.neighbours).owners
        upward = np.flatnonzero(owners < self.neighbours)
        return np.column_stack([owners[upward], self.neighbours[upward]])

    @cached_property
    def edge_attributes(self) -> Mapping[str, Column]:
        """Each attribute's values in the order of `edges`, None where missing. The algorithms use none of them."""
        return self.edge_table.merged() if self.edge_table else {}

    @property
    def weight(self) -> str | None:
        """The name of the edge attribute that holds the weights."""
        return self.edge_table.weight if self.edge_table else None

    @cached_property
    def numbers(self) -> Mapping[str, int]:
        """The vertex number of each label."""
        return {label: v for v, label in enumerate(self.labels)}

    def vertices(self, labels: Iterable[Hashable]) -> IntArray:
        """The numbers of vertices as a user names them: by networkx node, or else by label."""
        labels = list(labels)
        return _known(labels, [self._node_numbers.get(label, self.numbers.get(str(label), -1)) for label in labels])

    def labelled(self, labels: Iterable[str]) -> IntArray:
        """The numbers of the vertices with these `labels`. The label "1" may be that of 1, beside a node "1"."""
        labels = list(labels)
        return _known(labels, [self.numbers.get(label, -1) for label in labels])

    def named(self, vertices: IntArray) -> list[Any]:
        """These vertices as the user knows them: networkx nodes if the network came from networkx, else labels."""
        names = self.nodes or self.labels
        return [names[v] for v in vertices.tolist()]

    def with_clusters(self, clusters: Iterable[Iterable[Hashable]]) -> Self:
        """A copy that holds these clusters of labels, for the cover `own`."""
        groups = [list(cluster) for cluster in clusters]
        flat = self.vertices(label for group in groups for label in group)
        rows = Rows(offsets(np.array([len(group) for group in groups], np.int32)), flat)
        return replace(self, clusters=Rows.from_lists(sorted(set(row.tolist())) for row in rows), cluster_names=None)

    def with_attribute(self, name: str, values: Sequence[Value]) -> Self:
        """A copy with one more vertex attribute."""
        return replace(self, attributes={**self.attributes, name: tuple(values)})

    def attribute(self, name: str) -> tuple[Value, ...]:
        """The values of a vertex attribute, or an error that lists those there are."""
        if name not in self.attributes:
            remedy = f"Choose from {name_some(list(self.attributes))}." if self.attributes else "It has none."
            raise InputError(f"The network has no vertex attribute {name!r}. {remedy}")
        return self.attributes[name]

    @cached_property
    def shape_key(self) -> str:
        """A digest of the edges alone, for caches of what depends on nothing else."""
        return _digest(self.starts.tobytes(), self.neighbours.tobytes())

    @cached_property
    def key(self) -> str:
        """A digest of all that the network holds."""
        arrays = [self.positions, *((self.clusters.starts, self.clusters.values) if self.clusters else ())]
        text = ascii((self.shape_key, self.name, self.labels, sorted(self.attributes.items())))
        if self.cluster_names is not None:
            text += ascii(self.cluster_names)
        if self.origin is not None:
            text += ascii((self.origin.network.key, sorted(self.origin.filters.items())))
        if table := self.edge_table:
            arrays += (table.ends, *(column.data for column in table.columns.values()))
            text += ascii((table.weight, [(name, column.levels) for name, column in table.columns.items()]))
        return _digest(text.encode(), *(b"" if array is None else array.tobytes() for array in arrays))

    @cached_property
    def _node_numbers(self) -> Mapping[Hashable, int]:
        return {node: v for v, node in enumerate(self.nodes or ())}

    def __repr__(self) -> str:
        return f"<Network {self.name!r}: {self.n_vertices} vertices, {self.n_edges} edges>"


@dataclass(frozen=True)
class Origin:
    network: Network  # before it was filtered
    filters: Mapping[str, Any]  # as keywords of `read`


def labels_of(nodes: Sequence[Hashable]) -> list[str]:
    labels = [str(node) for node in nodes]
    if len(set(labels)) < len(labels):
        labels = [repr(node) for node in nodes]
    if len(set(labels)) < len(labels):
        raise InputError("Two nodes of this graph print alike. Rename them with networkx.relabel_nodes.")
    return labels


def _known(names: Sequence[Hashable], found: Sequence[int]) -> IntArray:
    unknown = list(dict.fromkeys(name for name, v in zip(names, found, strict=True) if v < 0))
    if unknown:
        raise InputError(f"The network has no vertex {name_some(unknown)}. Write labels exactly as it has them.")
    return np.array(found, np.int32)


def _edge_table(graph: "nx.Graph", ends: LongArray) -> EdgeTable | None:
    data = [values for _, _, values in graph.edges(data=True)]
    names = dict.fromkeys(name for values in data for name in values)
    columns = Columns({str(name): Column.of(_plain(values.get(name)) for values in data) for name in names})
    return EdgeTable(ends.astype(np.int32).reshape(-1, 2), columns, weight_among(columns)) if columns else None


def _plain(value: object) -> Value:
    value = value.item() if isinstance(value, np.generic) else value
    return value if value is None or isinstance(value, str | int | float) else str(value)


def _digest(*parts: bytes) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(len(part).to_bytes(8))
        digest.update(part)
    return digest.hexdigest()[:32]
