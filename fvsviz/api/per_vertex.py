"""What a caller gives vertex by vertex: a choice of vertices, costs, and clusters.

A mapping or a Series goes by vertex. An array or a list of values goes by position in `network.labels`.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

from fvsviz.api.plain import is_collection, is_missing, is_pandas, is_truth, plain_values
from fvsviz.errors import InputError, name_some
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.network import Network, Value


def chosen_vertices(network: Network, given: Any, argument: str) -> list[int]:
    """One vertex, several, or a mask."""
    if given is None:
        return []
    if _is_one_vertex(network, given):
        return _vertices(network, [given], argument)
    items = list(_flat(given, argument))
    values = list(given.values()) if isinstance(given, Mapping) else items
    known = [value for value in values if not is_missing(value)]
    if known and all(map(is_truth, known)) and not any(map(is_truth, network.nodes or ())):
        vertices, _ = _by_vertex(network, given if _is_keyed(given) else items, argument)
        return [v for v, value in zip(vertices, values, strict=True) if is_truth(value) and value]
    if len(values) == network.n_vertices > 2 and all(np.isscalar(x) and x in (0, 1) for x in values):
        raise InputError(
            f"`{argument}` holds a 0 or a 1 for each vertex, which could be a mask or the vertices 0 and 1. "
            "Give a mask as True and False."
        )
    return _vertices(network, items, argument)


def ordered_vertices(network: Network, given: Any, argument: str) -> list[int]:
    return _vertices(network, _flat(given, argument) if is_collection(given) else [given], argument)


def cost_values(network: Network, given: Any) -> list[Value]:
    """One for each vertex, None where it is missing."""
    if not is_collection(given):
        raise InputError(
            f'The cost {name_some([given])} cannot be used. Give "degree", "attribute:NAME" or a cost for each vertex.'
        )
    if not _is_keyed(given):
        items = list(_flat(given, "cost"))
        paired = items and all(isinstance(item, tuple) and len(item) == 2 for item in items)  # such as graph.degree
        given = dict(items) if paired else given if isinstance(given, Set) else items
    costs: list[Value] = [None] * network.n_vertices
    vertices, values = _by_vertex(network, given, "cost")
    for v, value in zip(vertices, plain_values(values), strict=True):
        costs[v] = value
    return costs


def with_cover(network: Network, given: Any) -> Network:
    """The network with these as its own clusters: lists of members, or each vertex's membership."""
    if isinstance(given, FactorGraph):
        given = given.factors
    elif not is_collection(given) or is_pandas(given, "DataFrame"):
        raise InputError(
            f"A {type(given).__name__} is not a cover. Give a name such as 'cliques:4', lists of vertices, "
            "or the cluster of each vertex as a mapping, a Series or a list."
        )
    elif not _is_keyed(given):
        given = list(getattr(given, "membership", given))  # igraph's clusterings list indices, not names
    clusters = _listed_clusters(network, given)
    if clusters is None:
        members: dict[Value, list[int]] = {}
        for v, own in zip(*_by_vertex(network, given, "cover", once=False), strict=True):
            for name in plain_values(own if is_collection(own) else [own]):
                members.setdefault(name, []).append(v)
        members.pop(None, None)
        clusters = [network.named(np.array(vertices)) for vertices in members.values()]
    try:
        return network.with_clusters(clusters)
    except TypeError:
        raise InputError("A cluster holds something that cannot be a vertex. Give flat lists of vertices.") from None


def _listed_clusters(network: Network, given: Any) -> Sequence[Iterable[Hashable]] | None:
    """The members of each cluster, or None if `given` says which cluster each vertex is in."""
    if not _is_keyed(given):
        return given if all(is_collection(item) or _spells_cluster(network, item) for item in given) else None
    keys, values = _items(given)
    if not all(map(is_collection, values)):
        return keys if all(map(is_collection, keys)) and not _all_vertices(network, keys) else None
    values = [list(value) for value in values]
    inside = [member for value in values for member in value]
    if not _all_vertices(network, keys):
        return values
    # Both readings can fit numbers. Memberships list every vertex, and have fewer clusters than that.
    memberships = len(keys) == network.n_vertices > len(set(map(str, inside)))
    return None if memberships or not _all_vertices(network, inside) else values


def _spells_cluster(network: Network, item: object) -> bool:
    """As in networkx, "abc" may stand for the vertices a, b and c. Digits are a number, and are never split."""
    letters = isinstance(item, str) and len(item) > 1 and not item.isdigit()
    return letters and item not in network.numbers and _all_vertices(network, str(item))


def _by_vertex(network: Network, given: Any, argument: str, once: bool = True) -> tuple[Sequence[int], list[Any]]:
    """Vertex numbers, and the value given for each."""
    if isinstance(given, Set):
        raise InputError(f"`{argument}` is a set, which has no order. Give a mapping from vertex to value, or a list.")
    if not _is_keyed(given):
        if len(given) != network.n_vertices:
            raise InputError(
                f"`{argument}` has {len(given):,} values, but the network has {network.n_vertices:,} vertices. "
                "Give one for each, in the order of its labels, or a mapping from vertex to value."
            )
        return range(len(given)), given
    keys, values = _items(given)
    if is_pandas(given, "Series") and is_pandas(given.index, "RangeIndex") and not _all_vertices(network, keys):
        raise InputError(
            f"The Series for `{argument}` is indexed by row numbers that are not vertices. "
            "Index it by vertex, or give its `.to_numpy()` in the order of the network's labels."
        )
    vertices = _vertices(network, keys, argument)
    if once and len(twice := np.flatnonzero(np.bincount(vertices, minlength=1) > 1) if vertices else ()):
        raise InputError(f"`{argument}` names {name_some(network.named(np.array(twice)))} twice. Give each one value.")
    return vertices, values


def _vertices(network: Network, names: Iterable[Any], argument: str) -> list[int]:
    try:
        return network.vertices(names).tolist()
    except TypeError:
        raise InputError(f"`{argument}` holds something that cannot be a vertex. Give a flat list.") from None


def _all_vertices(network: Network, names: Iterable[Any]) -> bool:
    try:
        network.vertices(names)
    except (InputError, TypeError):
        return False
    return True


def _is_one_vertex(network: Network, given: Any) -> bool:
    """A tuple may be a node, as in a grid. It is several vertices if all that it holds are."""
    if not is_collection(given):
        return True
    return (
        isinstance(given, tuple | frozenset) and not _all_vertices(network, given) and _all_vertices(network, [given])
    )


def _is_keyed(given: object) -> bool:
    return isinstance(given, Mapping) or is_pandas(given, "Series")


def _items(given: Any) -> tuple[list[Any], list[Any]]:
    pairs = list(given.items())
    return [key for key, _ in pairs], [value for _, value in pairs]


def _flat(given: Any, argument: str) -> Iterable[Any]:
    """A row or a column of a matrix counts as a list: `matrix.sum(axis=1)` gives one."""
    if is_pandas(given, "DataFrame"):
        raise InputError(f"`{argument}` is a DataFrame. Give one of its columns, indexed by vertex.")
    if isinstance(given, np.ndarray):
        return (np.asarray(given).ravel() if 1 in given.shape else given).tolist()
    return given
