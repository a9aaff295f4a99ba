"""A `Network` from whatever a caller holds. No library is imported just to recognise its objects."""

import os
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fvsviz import files
from fvsviz.api.plain import is_collection, is_missing, is_pandas, plain_values, warn
from fvsviz.errors import InputError, name_some
from fvsviz.files.reading.tabular.headers import named_ends
from fvsviz.graph.edge_table import Column, Columns, EdgeTable, weight_among
from fvsviz.graph.network import Network, labels_of

_KINDS = "a Network, a path, a networkx or igraph graph, a DataFrame of edges, a square matrix or a list of pairs"
Table = Mapping[str, Iterable[object]]


def as_network(network: Any) -> Network:
    """The `Network` that every function makes of its first argument. It is simple and undirected.

    Parameters
    ----------
    network
        A `Network`; a path or an open file, as for `read`; a networkx or igraph graph; a DataFrame with a row for each
        edge; a square adjacency matrix of scipy, numpy or pandas; or pairs of vertices, each perhaps with a weight or
        a dict of attributes.

    >>> as_network([("a", "b"), ("b", "c")]).labels
    ('a', 'b', 'c')
    """
    if isinstance(network, Network):
        return network
    if is_pandas(network, "DataFrame"):  # first, since its columns pass for attributes
        return _from_frame(network)
    if isinstance(network, str | os.PathLike) or hasattr(network, "read"):
        return files.read(network)
    if hasattr(network, "adjacency"):
        return Network.from_networkx(network)
    if hasattr(network, "get_edgelist"):
        return _from_igraph(network)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(network):
        return _from_matrix(network)
    if isinstance(network, np.ndarray) and network.ndim == 2:
        return _from_array(np.asarray(network))
    if not is_collection(network) or isinstance(network, dict):
        hint = " Its own is `.network`." if hasattr(network, "network") else ""
        raise InputError(f"A {type(network).__name__} is not a network. Give {_KINDS}.{hint}")
    rows = list(network)
    return _from_array(np.array(rows)) if _is_nested_matrix(rows) else _from_pairs(rows)


def _from_igraph(graph: Any) -> Network:
    """Vertices go by their `name` if each has its own, and otherwise by index."""
    attributes = {name: graph.vs[name] for name in graph.vs.attributes()}
    names = attributes.get("name", ())
    named = len(set(map(str, names))) == graph.vcount() > 0 and None not in names
    nodes = attributes.pop("name") if named else range(graph.vcount())
    columns = {name: graph.es[name] for name in graph.es.attributes()}
    own = {str(name): tuple(plain_values(values)) for name, values in attributes.items()}
    return _network(nodes, graph.get_edgelist(), columns, attributes=own)


def _from_frame(frame: Any) -> Network:
    if _is_labelled_matrix(frame):
        return _from_matrix(frame[frame.index].to_numpy(na_value=0), frame.index.tolist())
    names = [str(name) for name in frame.columns]
    usable = [i for i, name in enumerate(names) if not name.startswith("Unnamed: ")]  # a saved index
    if len(usable) < 2:
        raise InputError("A DataFrame of edges needs a column for each end. Call them source and target.")
    one, other = named_ends([*names]) or usable[:2]
    if len(usable) > 2 and not named_ends([*names]):
        warn(f"The edges were taken from the columns {names[one]!r} and {names[other]!r}. Else give just your two.")
    columns = {names[i]: frame.iloc[:, i] for i in usable if i not in (one, other)}
    return _from_ends(frame.iloc[:, one].tolist(), frame.iloc[:, other].tolist(), columns)


def _is_labelled_matrix(frame: Any) -> bool:
    if len(frame) != frame.shape[1] or not frame.index.is_unique or set(frame.index) != set(frame.columns):
        return False
    return list(frame.index) != [0, 1] or _is_matrix(frame.to_numpy())


def _is_nested_matrix(rows: Sequence[Any]) -> bool:
    """Tuples are edges, and a square of lists may be a matrix."""
    square = all(isinstance(row, list | np.ndarray) and len(row) == len(rows) for row in rows)
    return len(rows) > 1 and square and all(np.isscalar(x) and not isinstance(x, str) for row in rows for x in row)


def _is_matrix(array: NDArray[Any]) -> bool:
    """Two or three edges also make a square. It is a matrix only if it looks like one."""
    if array.shape[0] != array.shape[1] or array.shape[1] not in (2, 3):
        return array.shape[0] == array.shape[1]
    if array.dtype.kind not in "biuf":
        return False
    symmetric = np.array_equal(array, array.T) and (len(array) == 3 or not array.diagonal().any())
    return bool(symmetric or np.isin(array, (0, 1)).all() or (len(array) == 3 and not array.diagonal().any()))


def _from_array(array: NDArray[Any]) -> Network:
    if _is_matrix(array):
        return _from_matrix(array)
    incidence = len(array) > 3 and array.dtype.kind in "biuf" and np.isin(array, (0, 1)).all()
    if array.shape[1] not in (2, 3) or incidence:
        raise _not_square(array.shape)
    weights = {"weight": array[:, 2].tolist()} if array.shape[1] == 3 else {}
    return _from_ends(array[:, 0].tolist(), array[:, 1].tolist(), weights)


def _from_matrix(matrix: Any, nodes: Sequence[Hashable] | None = None) -> Network:
    """Every entry but 0 is an edge, and its weight unless all are 1."""
    from scipy.sparse import coo_array

    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise _not_square(matrix.shape)
    try:
        entries = coo_array(matrix.real.astype(np.float64), copy=True)
    except (TypeError, ValueError):
        raise InputError("This matrix holds something other than numbers. Write 0 where there is no edge.") from None
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if np.isnan(entries.data).any():
        raise InputError("This matrix holds NaN. Write 0 where there is no edge.")
    weights = {"weight": entries.data} if (entries.data != 1).any() else {}
    return _network(nodes or range(matrix.shape[0]), np.column_stack(entries.coords), weights)


def _not_square(shape: tuple[int, ...]) -> InputError:
    size = " × ".join(f"{side:,}" for side in shape)
    return InputError(f"An array of {size} is not a network. Give a square matrix, or a row of two ends for each edge.")


def _from_pairs(rows: Sequence[Any]) -> Network:
    edges = [tuple(row) if is_collection(row) else () for row in rows]
    if bad := [row for row, edge in zip(rows, edges, strict=True) if len(edge) not in (2, 3)]:
        raise InputError(f"{name_some(bad, 3)} is not a pair of vertices. Give {_KINDS}.")
    data = [
        {} if len(edge) == 2 else edge[2] if isinstance(edge[2], Mapping) else {"weight": edge[2]} for edge in edges
    ]
    names = dict.fromkeys(name for values in data for name in values)
    columns = {name: [values.get(name) for values in data] for name in names}
    return _from_ends([edge[0] for edge in edges], [edge[1] for edge in edges], columns)


def _from_ends(sources: Sequence[Any], targets: Sequence[Any], columns: Table) -> Network:
    """Whole numbers are put in order, so that an array of costs can be indexed by them. Others come as they appear."""
    ends = [end for edge in zip(sources, targets, strict=True) for end in edge]
    try:
        nodes = [node for node in dict.fromkeys(ends) if not is_missing(node)]
    except TypeError:
        raise InputError("A list, a set or a dict cannot be a vertex. Use numbers, strings or tuples.") from None
    nodes = [node.item() if isinstance(node, np.number | np.str_) else node for node in nodes]
    if all(isinstance(node, Integral) or (isinstance(node, float) and node.is_integer()) for node in nodes):
        nodes = sorted(map(int, nodes))  # pandas turns whole numbers into floats beside a gap
    number = {node: v for v, node in enumerate(nodes)}
    pairs = np.array([number.get(end, -1) for end in ends], np.int32).reshape(-1, 2)
    whole = (pairs >= 0).all(axis=1)
    if not whole.all():
        warn(f"An end is missing in {int((~whole).sum()):,} of the rows. They give no edge, but keep their vertex.")
    return _network(nodes, pairs, columns, whole)


def _network(
    nodes: Iterable[Hashable], ends: ArrayLike, columns: Table, rows: Any = slice(None), **extras: Any
) -> Network:
    nodes, pairs = tuple(nodes), np.asarray(ends, np.int32).reshape(-1, 2)[rows]
    kept = Columns({str(name): Column.of(plain_values(values)).take(rows) for name, values in columns.items()})
    table = EdgeTable(pairs, kept, weight_among(kept)) if kept else None
    return Network.from_edges(labels_of(nodes), pairs[:, 0], pairs[:, 1], nodes=nodes, edge_table=table, **extras)
