"""Long loops, which are the cycles of a factor graph, and the short loops that its factors fold away."""

from dataclasses import dataclass

import numpy as np

from fvsviz.basics.progress import Progress
from fvsviz.errors import InputError
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.network import Network
from fvsviz.graph.shortest_cycles import shortest_cycles
from fvsviz.kernels.arrays import IntArray, Rows
from fvsviz.kernels.kernel import early_kernel

MOST_PAIRS = 25_000_000  # of vertices that share a factor, when shortcuts are looked for


@dataclass(frozen=True)
class Loop:
    """`factors[i]` joins `vertices[i]` and `vertices[i + 1]`, and the last factor leads back to the first vertex."""

    vertices: tuple[int, ...]
    factors: tuple[int, ...]

    @property
    def length(self) -> int:
        """The number of vertices on it."""
        return len(self.vertices)

    @property
    def short(self) -> bool:
        """Whether it is just two factors that share two vertices: a loop of four nodes, which is short in truth."""
        return self.length == 2


def shortest_loops(
    factor_graph: FactorGraph,
    limit: int,
    through: int | None = None,
    progress: Progress | None = None,
    *,
    skip_short: bool = False,
) -> list[Loop]:
    """The `limit` shortest long loops, or all if there are fewer, shortest first. No loop left out is shorter.

    With `through`, only those that pass that vertex, starting from it.

    Where factors overlap in two vertices or more, most loops only circle inside the overlaps. `skip_short` then lists
    the loops that have no shortcut: four vertices or more, of which only successive ones share a factor. On other
    covers it changes nothing.
    """
    n, progress = factor_graph.network.n_vertices, progress or Progress()
    if through is not None and not 0 <= through < n:
        raise InputError(f"The network has no vertex number {through}. Choose another vertex.")
    bipartite, in_core = _bipartite(factor_graph), np.concatenate(factor_graph.in_core)
    if skip_short and has_short_loop(factor_graph):
        holes = shortest_cycles(_sharing(factor_graph), in_core[:n], limit, progress, through=through, chordless=True)
        return [with_factors(factor_graph.vertex_factors, hole) for hole in holes]
    loops, lengths = [], range(4 if _may_overlap(factor_graph) else 6, len(bipartite) + 1, 2)
    for cycle in shortest_cycles(bipartite, in_core, limit, progress, through=through, lengths=lengths):
        nodes = cycle if cycle[0] < n else cycle[1:] + cycle[:1]
        loops.append(Loop(tuple(nodes[::2]), tuple(node - n for node in nodes[1::2])))
    return loops


def has_short_loop(factor_graph: FactorGraph) -> bool:
    """Whether two factors share two vertices."""
    if not _may_overlap(factor_graph):
        return False
    in_core = np.concatenate(factor_graph.in_core)
    return bool(shortest_cycles(_bipartite(factor_graph), in_core, 1, Progress(), lengths=range(4, 5)))


def folded_loops(factor_graph: FactorGraph, limit: int) -> list[Loop]:
    """The `limit` shortest loops of the network that lie within one factor, which fills their `factors`."""
    sizes = factor_graph.members.sizes
    found: dict[frozenset[frozenset[int]], Loop] = {}
    triangles = 0
    for factor in np.argsort(sizes, kind="stable")[int((sizes < 3).sum()) :].tolist():
        if triangles >= limit:
            break
        members = np.sort(factor_graph.members[factor])
        inside = among(factor_graph.network, members)
        for cycle in shortest_cycles(Rows(inside.starts, inside.neighbours), inside.degrees >= 2, limit, Progress()):
            vertices = members[cycle].tolist()
            edges = frozenset(map(frozenset, _steps(vertices)))
            if edges not in found:
                found[edges] = Loop(tuple(vertices), (factor,) * len(vertices))
                triangles += len(vertices) == 3
    return sorted(found.values(), key=lambda loop: loop.length)[:limit]


def among(network: Network, members: IntArray) -> Network:
    """The network of these vertices, which are in ascending order, numbered by their place in `members`."""
    adjacency = Rows(network.starts, network.neighbours)
    rows = [adjacency[v] for v in members]
    owners, neighbours = np.repeat(np.arange(len(rows)), [len(row) for row in rows]), np.concatenate(rows)
    places = np.searchsorted(members[:-1], neighbours)
    inside = members[places] == neighbours
    return Network.from_edges(map(str, members), owners[inside], places[inside])


def _bipartite(factor_graph: FactorGraph) -> Rows:
    """One graph of the vertices and then the factors."""
    own = factor_graph.vertex_factors
    return Rows(own.starts, own.values + np.int32(len(own))) + factor_graph.members


def _may_overlap(factor_graph: FactorGraph) -> bool:
    """Factors that hold no more pairs than there are edges hold each edge once, and so cannot share two vertices."""
    return _pairs(factor_graph.members) > factor_graph.network.n_edges


def _pairs(members: Rows) -> int:
    sizes = members.sizes.astype(np.int64)
    return int(sizes @ (sizes - 1)) // 2


def _sharing(factor_graph: FactorGraph) -> Rows:
    """For each vertex, the others that share a factor with it."""
    own, members, n = factor_graph.vertex_factors, factor_graph.members, factor_graph.network.n_vertices
    room = 2 * min(_pairs(members), max(MOST_PAIRS, factor_graph.network.n_edges))
    sharing = Rows(np.zeros(n + 1, np.int32), np.empty(room, np.int32))
    if not _list_sharing(own.starts, own.values, members.starts, members.values, sharing.starts, sharing.values):
        raise InputError("These clusters are too large to look for loops without shortcuts. List all loops instead.")
    return Rows(sharing.starts, sharing.values[: sharing.starts[-1]])


@early_kernel
def _list_sharing(
    own_starts: IntArray, own: IntArray, member_starts: IntArray, members: IntArray, starts: IntArray, others: IntArray
) -> bool:
    """Fill `starts` and `others`, and say whether there was room."""
    seen_from, filled = np.full(len(starts) - 1, -1, np.int32), 0
    for v in range(len(seen_from)):
        seen_from[v] = v
        for factor in own[own_starts[v] : own_starts[v + 1]]:
            for u in members[member_starts[factor] : member_starts[factor + 1]]:
                if seen_from[u] != v:
                    if filled == len(others):
                        return False
                    seen_from[u], others[filled] = v, u
                    filled += 1
        starts[v + 1] = filled
    return True


def with_factors(vertex_factors: Rows, vertices: list[int]) -> Loop:
    """A loop through these vertices, each of which shares a factor with the next."""
    shared = (np.intersect1d(vertex_factors[u], vertex_factors[v], assume_unique=True) for u, v in _steps(vertices))
    return Loop(tuple(vertices), tuple(int(factors[0]) for factors in shared))


def _steps(vertices: list[int]) -> list[tuple[int, int]]:
    return list(zip(vertices, vertices[1:] + vertices[:1], strict=True))
