"""What the search works on. Every vertex present has a block, and a block pays a penalty for growing past a knee."""

from collections.abc import Callable
from typing import Any, NamedTuple, Self, cast

import numpy as np

from fvsviz.kernels.arrays import BoolArray, ByteArray, IntArray, SingleArray
from fvsviz.kernels.kernel import kernel
from fvsviz.refinement.problem import Graph

ABSENT = -1
UNSEEN = -2
NOISE_BITS = 14  # of a seed, which pick a place in the noise
NOISE_SIZE = 2**NOISE_BITS
NOISE_MASK = NOISE_SIZE - 1

# An unsigned index spares numba's check for a negative one.
unsigned, signed = cast(Callable[[Any], int], np.uint32), cast(Callable[[Any], int], np.int64)


class Climate(NamedTuple):
    """A block that is x over the knee pays x (slope + curve x)."""

    temperature: float
    knee: float
    slope: float
    curve: float

    @classmethod
    def soft(cls, temperature: float, size: float, width: float) -> Self:
        """The price of one more member rises from 0 to 1 over `width`, centred on `size`."""
        return cls(temperature, size - width / 2, 0.0, 0.5 / width)


class State(NamedTuple):
    """Mutable. Blocks are merged in a union-find forest, and split into their true components only now and then."""

    blocks: IntArray  # of each vertex, or ABSENT
    parent: IntArray  # of each block
    loads: IntArray  # the size of each block
    rests: ByteArray  # sweeps for which a vertex is not tried, since it has just left or was far from fitting
    noise: SingleArray  # exponentially distributed
    queue: IntArray  # scratch from here on
    near: IntArray
    near_blocks: IntArray
    distinct: IntArray
    ties: SingleArray  # for each block: the cost of a vertex's neighbours in it
    tied_sizes: IntArray  # and their size
    joins: BoolArray  # for each block: whether the vertex would join it

    @classmethod
    def of(cls, graph: Graph, absent: BoolArray, random: np.random.Generator) -> Self:
        """Each vertex present starts in a block of its own."""
        n, width = len(absent), int(np.diff(graph.starts).max()) + 1
        room = 2 * n + 2
        loads = np.zeros(room, np.int32)
        loads[:n] = graph.sizes * ~absent
        return cls(
            np.where(absent, ABSENT, np.arange(n)).astype(np.int32),
            np.arange(room, dtype=np.int32),
            loads,
            np.zeros(n, np.uint8),
            exponential_noise(random),
            np.empty(room, np.int32),
            np.empty(width, np.int32),
            np.empty(width, np.int32),
            np.empty(width, np.int32),
            np.zeros(room, np.float32),
            np.zeros(room, np.int32),
            np.zeros(room, np.bool_),
        )


def exponential_noise(random: np.random.Generator) -> SingleArray:
    return random.permutation(-np.log((np.arange(NOISE_SIZE, dtype=np.float32) + 0.5) / NOISE_SIZE))


@kernel
def penalty(climate: Climate, load: int) -> float:
    over = max(load - climate.knee, 0.0)
    return over * (climate.slope + over * climate.curve)


def new_seed(random: np.random.Generator) -> int:
    return int(random.integers(2**48))


@kernel
def next_random(seed: int) -> int:
    """A linear congruential generator on 48 bits, of which the high ones are good."""
    return (seed * 0x5DEECE66D + 11) & 0xFFFFFFFFFFFF


@kernel
def below(limit: int, seed: int, lowest: int, bits: int) -> int:
    """A random number under `limit`, from so many `bits` of `seed`, starting at its `lowest`."""
    return (seed >> lowest & (1 << bits) - 1) * limit >> bits


@kernel
def split_blocks(graph: Graph, state: State) -> int:
    """Make the blocks the true components, numbered from 0, and return how many there are."""
    starts, neighbours, sizes, _ = graph
    blocks, parent, loads, queue = state.blocks, state.parent, state.loads, state.queue
    for v in range(len(blocks)):
        blocks[v] = ABSENT if blocks[v] == ABSENT else UNSEEN
    count = 0
    for first in range(len(blocks)):
        if blocks[first] != UNSEEN:
            continue
        blocks[first], queue[0] = count, first
        head, tail, load = 0, 1, 0
        while head < tail:
            v = unsigned(queue[head])
            head += 1
            load += sizes[v]
            for link in range(unsigned(starts[v]), unsigned(starts[v + 1])):
                u = unsigned(neighbours[link])
                block = blocks[u]
                queue[unsigned(tail)] = u
                tail += block == UNSEEN
                blocks[u] = block + (block == UNSEEN) * (count - UNSEEN)
        parent[count], loads[count] = count, load
        count += 1
    return count
