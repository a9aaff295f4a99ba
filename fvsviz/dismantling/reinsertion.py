"""Greedy reinsertion, and the order of the final set, which is the same greed run to its end and reversed."""

from typing import NamedTuple

import numpy as np

from fvsviz.graph.components import absent_mask, component_forest, find, put_back
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray
from fvsviz.kernels.heap import drop_top, replace_top, sorted_heap
from fvsviz.kernels.kernel import early_kernel
from fvsviz.run.task import Task

ORDER_BATCH = 0.15  # the share of the vertices left that is ordered before the largest component is looked at again


class _Pieces(NamedTuple):
    starts: IntArray
    neighbours: IntArray
    absent: BoolArray
    parent: IntArray
    sizes: IntArray
    counted: BoolArray  # scratch, with `roots`
    roots: IntArray


def reinsert(task: Task, removed: IntArray, *, hubs_last: bool) -> IntArray:
    """Put back the vertex that makes the smallest component for its cost, while one fits. Returns those, in order.

    With `hubs_last` ties go to the lower degree, since a hub that returns early can shut out its removed neighbours.
    """
    weights = task.relative_costs / (1 + 1e-13 * task.network.degrees) if hubs_last else task.relative_costs
    return _smallest_first(_pieces(task, removed), removed[::-1].copy(), weights, task.cap, -1, len(removed))


def attack_order(task: Task, removed: IntArray) -> IntArray:
    """The same vertices in an order that shrinks the largest component early."""
    pieces, left = _pieces(task, removed), np.sort(removed)
    returned = [left[:0]]
    while len(left):
        giant, most = int(pieces.sizes.argmax()), max(10, int(ORDER_BATCH * len(left)))
        returned.append(_smallest_first(pieces, left, task.relative_costs, len(pieces.absent), giant, most))
        left = left[pieces.absent[left]]
    return np.concatenate(returned)[::-1].copy()


def _pieces(task: Task, removed: IntArray) -> _Pieces:
    network, n = task.network, task.network.n_vertices
    absent = absent_mask(n, removed)
    forest = component_forest(network.starts, network.neighbours, absent)
    return _Pieces(network.starts, network.neighbours, absent, *forest, np.zeros(n, np.bool_), np.empty(n, np.int32))


def _smallest_first(
    pieces: _Pieces, waiting: IntArray, weights: FloatArray, cap: int, giant: int, most: int
) -> IntArray:
    giant_size = int(pieces.sizes[giant]) if giant >= 0 else 0
    sizes = _joined_sizes(pieces, waiting, giant, giant_size)
    waiting, sizes = waiting[sizes <= cap], sizes[sizes <= cap]
    keys, items = sorted_heap(sizes / weights[waiting], waiting)
    return _put_back_smallest(pieces, keys, items, weights, cap, giant, giant_size, most)


@early_kernel
def _joined_size(pieces: _Pieces, v: int, giant: int, giant_size: int) -> int:
    """The size of the component that `v` would make.

    The component of the vertex `giant` counts as `giant_size`, however it has grown: otherwise each vertex put
    back into it would outdate the key of every other.
    """
    starts, neighbours, absent, parent, sizes, counted, roots = pieces
    giant_root = find(parent, giant) if giant >= 0 else -1
    size, n_roots = 1, 0
    for link in range(starts[v], starts[v + 1]):
        if not absent[neighbours[link]]:
            root = find(parent, np.int64(neighbours[link]))  # type: ignore[arg-type]
            if not counted[root]:
                counted[root], roots[n_roots] = True, root
                n_roots += 1
                size += giant_size if root == giant_root else sizes[root]
    for i in range(n_roots):
        counted[roots[i]] = False
    return size


@early_kernel
def _joined_sizes(pieces: _Pieces, vertices: IntArray, giant: int, giant_size: int) -> IntArray:
    sizes = np.empty(len(vertices), np.int32)
    for i in range(len(vertices)):
        sizes[i] = _joined_size(pieces, vertices[i], giant, giant_size)
    return sizes


@early_kernel
def _put_back_smallest(
    pieces: _Pieces,
    keys: FloatArray,
    items: IntArray,
    weights: FloatArray,
    cap: int,
    giant: int,
    giant_size: int,
    most: int,
) -> IntArray:
    """Components only grow, so a key needs checking only when it reaches the top of the heap."""
    starts, neighbours, absent, parent, sizes, _, _ = pieces
    returned, count, waiting = np.empty(len(items), np.int32), 0, len(items)
    while waiting and count < most:
        v = items[0]
        size = _joined_size(pieces, v, giant, giant_size)
        if size <= cap and size / weights[v] > keys[0]:
            replace_top(keys, items, waiting, size / weights[v], v)
            continue
        waiting = drop_top(keys, items, waiting)
        if size <= cap:
            put_back(starts, neighbours, absent, parent, sizes, v)
            returned[count] = v
            count += 1
    return returned[:count]
