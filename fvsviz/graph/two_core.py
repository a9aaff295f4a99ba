"""The 2-core of a factor graph, kept up to date as vertices are removed."""

from typing import NamedTuple

import numpy as np

from fvsviz.kernels.arrays import IntArray, Rows
from fvsviz.kernels.kernel import early_kernel, prefetch

STAYS = 2**31 - 1  # the exit step of a node that is still in the core


class Core(NamedTuple):
    """Mutable. Degrees count neighbours in the core, and mean nothing once a node has left it."""

    starts: IntArray  # with `factors`: the factors of each vertex
    factors: IntArray
    vertex_degree: IntArray
    factor_degree: IntArray
    factor_xor: IntArray  # of the members left: the last member, once only one is left
    vertex_exit: IntArray
    factor_exit: IntArray
    stack: IntArray
    size: IntArray  # one number: the vertices in the core


def two_core(vertex_factors: Rows, n_factors: int) -> Core:
    """The 2-core before anything is removed; what is not in it has the exit step 0."""
    n = len(vertex_factors)
    core = Core(
        vertex_factors.starts,
        vertex_factors.values,
        vertex_factors.sizes,
        np.zeros(n_factors, np.int32),
        np.zeros(n_factors, np.int32),
        np.full(n, STAYS, np.int32),
        np.full(n_factors, STAYS, np.int32),
        np.empty(n, np.int32),
        np.array([n], np.int32),
    )
    _count_members(core)
    remove_all(core, np.flatnonzero(core.vertex_degree < 2).astype(np.int32), 0, 0)
    return core


@early_kernel
def _count_members(core: Core) -> None:
    starts, factors, factor_degree, factor_xor = core.starts, core.factors, core.factor_degree, core.factor_xor
    for v in range(len(starts) - 1):
        for link in range(starts[v], starts[v + 1]):
            factor_degree[factors[link]] += 1
            factor_xor[factors[link]] ^= v


@early_kernel
def remove(core: Core, vertex: int, step: int) -> None:
    """Take `vertex` out and prune what then hangs loose. All that leaves is stamped with `step`."""
    starts, factors, vertex_degree, factor_degree, factor_xor, vertex_exit, factor_exit, stack, size = core
    if vertex_exit[vertex] != STAYS:
        return
    vertex_exit[vertex] = step
    stack[0] = vertex
    top = 1
    while top:
        top -= 1
        v = stack[top]
        size[0] -= 1
        for link in range(starts[v], starts[v + 1]):
            prefetch(factor_degree, factors[link])
            prefetch(factor_xor, factors[link])
        for link in range(starts[v], starts[v + 1]):
            factor = factors[link]
            if factor_degree[factor] < 2:
                continue
            factor_degree[factor] -= 1
            factor_xor[factor] ^= v
            if factor_degree[factor] == 1:
                factor_exit[factor] = step
                last = factor_xor[factor]
                vertex_degree[last] -= 1
                if vertex_degree[last] < 2 and vertex_exit[last] == STAYS:
                    vertex_exit[last] = step
                    stack[top] = last
                    top += 1


@early_kernel
def remove_all(core: Core, vertices: IntArray, first_step: int, stride: int) -> None:
    """Remove `vertices` in order, at steps `first_step`, `first_step + stride` and so on."""
    for i in range(len(vertices)):
        remove(core, vertices[i], first_step + stride * i)


def sizes_by_step(vertex_exit: IntArray, n_steps: int) -> IntArray:
    """How many nodes are in the core after 0, 1, ... `n_steps` steps."""
    gone = np.bincount(vertex_exit[vertex_exit != STAYS], minlength=n_steps + 1).cumsum()
    return (len(vertex_exit) - gone).astype(np.int32)
