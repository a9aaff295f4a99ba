"""Connected components as vertices are taken out or put back."""

import numpy as np

from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import BoolArray, IntArray
from fvsviz.kernels.kernel import early_kernel


def absent_mask(n_vertices: int, removed: IntArray) -> BoolArray:
    absent = np.zeros(n_vertices, np.bool_)
    absent[removed] = True
    return absent


def component_labels(network: Network, removed: IntArray) -> IntArray:
    """The component of each vertex once `removed` is gone, numbered from the largest down; -1 for the removed."""
    absent = absent_mask(network.n_vertices, removed)
    roots, sizes = component_forest(network.starts, network.neighbours, absent)
    rank = np.empty(len(sizes), np.int32)
    rank[np.argsort(-sizes, kind="stable")] = np.arange(len(sizes), dtype=np.int32)
    return np.where(absent, np.int32(-1), rank[roots])


def largest_component_curve(network: Network, order: IntArray) -> IntArray:
    """The size of the largest component after 0, 1, ... all of the vertices in `order` are removed."""
    absent = absent_mask(network.n_vertices, order)
    parent, sizes = component_forest(network.starts, network.neighbours, absent)
    curve = np.full(len(order) + 1, sizes.max(initial=0), np.int32)
    _grow_backwards(network.starts, network.neighbours, absent, parent, sizes, order, curve)
    return curve


@early_kernel
def find(parent: IntArray, v: int) -> int:
    """The root of `v` in a union-find forest."""
    while parent[v] != v:
        parent[v] = parent[parent[v]]
        v = parent[v]
    return v


@early_kernel
def component_forest(starts: IntArray, neighbours: IntArray, absent: BoolArray) -> tuple[IntArray, IntArray]:
    """A flat union-find forest of the vertices present: each one's root, and the size at each root (0 elsewhere)."""
    n = len(absent)
    parent, sizes, queue = np.empty(n, np.int32), np.empty(n, np.int32), np.empty(n, np.int32)
    for v in range(n):
        parent[v] = v if absent[v] else -1
        sizes[v] = 0
    for root in range(n):
        if parent[root] >= 0:
            continue
        parent[root] = queue[0] = root
        head, tail = 0, 1
        while head < tail:
            v = queue[head]
            head += 1
            for link in range(starts[v], starts[v + 1]):
                u = neighbours[link]
                if parent[u] < 0:
                    parent[u] = root
                    queue[tail] = u
                    tail += 1
        sizes[root] = tail
    return parent, sizes


@early_kernel
def put_back(
    starts: IntArray, neighbours: IntArray, absent: BoolArray, parent: IntArray, sizes: IntArray, v: int
) -> int:
    """Join `v` to its neighbours' components, and return the root of the result."""
    absent[v] = False
    sizes[v] = 1
    root = v
    for link in range(starts[v], starts[v + 1]):
        if not absent[neighbours[link]]:
            other = find(parent, np.int64(neighbours[link]))  # type: ignore[arg-type]
            if other != root:
                if sizes[other] > sizes[root]:
                    root, other = other, root
                parent[other] = root
                sizes[root] += sizes[other]
                sizes[other] = 0
    return root


@early_kernel
def _grow_backwards(
    starts: IntArray,
    neighbours: IntArray,
    absent: BoolArray,
    parent: IntArray,
    sizes: IntArray,
    order: IntArray,
    curve: IntArray,
) -> None:
    for step in range(len(order) - 1, -1, -1):
        curve[step] = max(curve[step + 1], sizes[put_back(starts, neighbours, absent, parent, sizes, order[step])])
