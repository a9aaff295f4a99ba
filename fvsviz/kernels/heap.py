"""A binary min-heap in two arrays, for greedy choices whose keys are checked again when they reach the top."""

import numpy as np

from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.kernels.kernel import early_kernel


def sorted_heap(keys: FloatArray, items: IntArray) -> tuple[FloatArray, IntArray]:
    order = np.argsort(keys, kind="stable")
    return keys[order], items[order]


@early_kernel
def replace_top(keys: FloatArray, items: IntArray, size: int, key: float, item: int) -> None:
    """Put an entry in place of the smallest one."""
    at = 0
    while 2 * at + 1 < size:
        child = 2 * at + 1
        if child + 1 < size:
            child += keys[child + 1] < keys[child]
        if keys[child] >= key:
            break
        keys[at], items[at] = keys[child], items[child]
        at = child
    keys[at], items[at] = key, item


@early_kernel
def drop_top(keys: FloatArray, items: IntArray, size: int) -> int:
    """Delete the smallest entry, and return the new size."""
    replace_top(keys, items, size - 1, keys[size - 1], items[size - 1])
    return size - 1
