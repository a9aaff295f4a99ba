"""Annealing: vertices come back, blocks merge, and the neighbours that stand in the way go."""

import numpy as np

from fvsviz.graph.components import find
from fvsviz.kernels.arrays import BoolArray
from fvsviz.kernels.kernel import kernel
from fvsviz.refinement.problem import Graph
from fvsviz.refinement.state import (
    ABSENT,
    NOISE_MASK,
    Climate,
    State,
    next_random,
    penalty,
    signed,
    split_blocks,
    unsigned,
)

SWEEPS_PER_SPLIT = 5
LEAVING_PER_MOVE = 0.7
JITTER = 5.0  # in temperatures, on the choice of a block: without it the uphill moves are never proposed
TABU_SWEEPS = 12  # the most that a vertex stays out after being pushed out; otherwise it mostly undoes the move
# A vertex rests in proportion to how far, in temperatures, it was from coming back. So hubs are seldom read.
NEAR_MISS, REST_RATE, LONGEST_REST = 3.0, 1.5, 60.0


@kernel
def _sweep(graph: Graph, state: State, climate: Climate, count: int, seed: int) -> tuple[int, int, int]:
    """Try to put back each absent vertex that is not resting. Returns the blocks in use, the moves and the seed.

    The vertex joins the neighbouring blocks that are worth it, which merge, and its neighbours in the others go.
    It may also take the place of a neighbour in its own block. Between such moves, random vertices try to leave.
    """
    starts, neighbours, sizes, costs = graph
    blocks, parent, loads, rests, noise, queue, near, near_blocks, distinct, ties, tied_sizes = state
    temperature, n, awake, due = climate.temperature, len(blocks), 0, 0.0
    for v in range(n):
        queue[unsigned(awake)] = v
        awake += (blocks[v] == ABSENT) & (rests[v] == 0)
        rests[v] -= rests[v] > 0
    for turn in range(awake):
        due += LEAVING_PER_MOVE
        while due >= 1:
            due -= 1
            seed = next_random(seed)
            u = (seed >> 20) * n >> 28
            if blocks[u] != ABSENT:
                block = find(parent, blocks[u])
                change = costs[u] + penalty(climate, loads[block] - sizes[u]) - penalty(climate, loads[block])
                if change < temperature * noise[seed >> 8 & NOISE_MASK]:
                    blocks[u] = ABSENT
                    loads[block] -= sizes[u]

        # The neighbours present, and their cost and size in each block.
        v, n_near, n_distinct = unsigned(queue[turn]), 0, 0
        for link in range(unsigned(starts[v]), unsigned(starts[v + 1])):
            u = unsigned(neighbours[link])
            near[unsigned(n_near)] = u
            n_near += blocks[u] != ABSENT
        for i in range(n_near):
            u = unsigned(near[i])
            b = unsigned(blocks[u])
            while parent[b] != b:
                b = unsigned(parent[b])
            near_blocks[i] = distinct[unsigned(n_distinct)] = b
            n_distinct += tied_sizes[b] == 0
            ties[b] += costs[u]
            tied_sizes[b] += sizes[u]

        # The most promising block has the first claim on the room. Afterwards `ties` is 0 for those that join.
        seed = next_random(seed)
        load, change, chance = signed(sizes[v]), -np.float64(costs[v]), seed >> 34
        first, first_gain = 0, -np.inf
        for i in range(n_distinct):
            b = unsigned(distinct[i])
            gain = ties[b] + penalty(climate, loads[b] - tied_sizes[b]) - penalty(climate, load + loads[b])
            gain += JITTER * temperature * noise[(chance + i + 1) & NOISE_MASK]
            if gain > first_gain and loads[b] > tied_sizes[b]:
                first, first_gain = i, gain
        distinct[0], distinct[first] = distinct[first], distinct[0]
        for i in range(n_distinct):
            b = unsigned(distinct[i])
            eviction = ties[b] + penalty(climate, loads[b] - tied_sizes[b])
            joins = penalty(climate, load + loads[b]) - penalty(climate, load) <= eviction
            change += (0.0 if joins else eviction) - penalty(climate, loads[b])
            load += joins * loads[b]
            ties[b] = 0.0 if joins else 1.0
        change += penalty(climate, load)

        # Metropolis, with a random neighbour making room if the block is full.
        allowed, replaced = temperature * noise[chance], ABSENT
        if load > climate.knee and n_near:
            i = (seed >> 10 & 0xFFFFFF) * n_near >> 24
            u = near[i]
            swap = change + costs[u] + penalty(climate, load - sizes[u]) - penalty(climate, load)
            if ties[near_blocks[i]] == 0 and swap < allowed:
                replaced, change, load = u, swap, load - sizes[u]
        if change < allowed:
            home, tabu = ABSENT, TABU_SWEEPS * (seed >> 14 & 255) >> 8
            for i in range(n_near):
                b, u = unsigned(near_blocks[i]), unsigned(near[i])
                if ties[b]:
                    blocks[u] = ABSENT
                    rests[u] = tabu
                    loads[b] -= sizes[u]
                elif home == ABSENT or loads[b] > loads[home]:
                    home = b
            if home == ABSENT:
                home, count = count, count + 1
            for i in range(n_distinct):
                if ties[distinct[i]] == 0:
                    parent[distinct[i]] = home
            blocks[v], parent[home], loads[home] = home, home, load
            if replaced != ABSENT:
                blocks[replaced] = ABSENT
                rests[replaced] = tabu
        else:
            rests[v] = int(min(LONGEST_REST, max(0.0, (change / temperature - NEAR_MISS) * REST_RATE)))
        for i in range(n_distinct):
            b = unsigned(distinct[i])
            ties[b], tied_sizes[b] = 0.0, 0
    return count, awake + n // 64 + 1, seed


@kernel
def anneal(
    graph: Graph, state: State, climate: Climate, moves: int, seed: int, cap: int, best: BoolArray, record: float
) -> tuple[int, float]:
    """Make `moves` moves or a few more. Returns how many, and the new record.

    A state whose cost, with 1 for each vertex over the cap, is at most `record` is copied to `best`.
    The blocks must be true components, and are so again afterwards.
    """
    blocks, loads, costs, made = state.blocks, state.loads, graph.costs, 0
    count = 0
    for v in range(len(blocks)):
        count = max(count, blocks[v] + 1)
    while made < moves:
        for _ in range(SWEEPS_PER_SPLIT):
            if count + len(blocks) <= len(loads):
                count, tried, seed = _sweep(graph, state, climate, count, seed)
                made += tried
        count = split_blocks(graph, state)
        cost = 0.0
        for v in range(len(blocks)):
            cost += costs[v] if blocks[v] == ABSENT else 0.0
        for block in range(count):
            cost += max(loads[block] - cap, 0)
        if cost <= record:
            record = cost
            for v in range(len(blocks)):
                best[v] = blocks[v] == ABSENT
    return made, record
