"""Annealing: vertices come back, blocks merge, and the neighbours that stand in the way go."""

import numpy as np

from fvsviz.graph.components import find
from fvsviz.kernels.arrays import BoolArray
from fvsviz.kernels.kernel import inlined, kernel
from fvsviz.refinement.problem import Graph
from fvsviz.refinement.state import (
    ABSENT,
    NOISE_BITS,
    NOISE_MASK,
    NOISE_SIZE,
    Climate,
    State,
    below,
    next_random,
    penalty,
    signed,
    split_blocks,
    unsigned,
)

SWEEPS_PER_SPLIT = 5
LEAVING_PER_MOVE = 0.7
VERTICES_READ_PER_MOVE = 64  # waking reads them all, which counts against the budget at this rate
JITTER = 5.0  # in temperatures, on the choice of a block: without it the uphill moves are never proposed
TABU_SWEEPS = 12  # the most that a vertex stays out after being pushed out; otherwise it mostly undoes the move
# A vertex rests in proportion to how far, in temperatures, it was from coming back. So hubs are seldom read.
NEAR_MISS, REST_RATE, LONGEST_REST = 3.0, 1.5, 60.0


@inlined
def _sweep(graph: Graph, state: State, climate: Climate, count: int, seed: int) -> tuple[int, int, int]:
    """Try to put back each absent vertex that is not resting. Returns the blocks in use, the moves and the seed.

    The vertex joins the neighbouring blocks that are worth it, which merge, and its neighbours in the others go.
    It may also take the place of a neighbour in its own block. Between such moves, random vertices try to leave.
    """
    awake, due = _wake(state), 0.0
    for turn in range(awake):
        due += LEAVING_PER_MOVE
        while due >= 1:
            due -= 1
            seed = next_random(seed)
            _try_to_leave(graph, state, climate, seed)
        v, seed = unsigned(state.queue[turn]), next_random(seed)
        chance = below(NOISE_SIZE, seed, 34, NOISE_BITS)
        n_near, n_distinct = _look_around(graph, state, v)
        _put_most_promising_first(state, climate, n_distinct, signed(graph.sizes[v]), chance)
        change, load = _choose_blocks(state, climate, n_distinct, signed(graph.sizes[v]), graph.costs[v])
        allowed, replaced = climate.temperature * state.noise[chance], ABSENT
        if load > climate.knee and n_near:  # the block is full, so a random neighbour may make room
            i = below(n_near, seed, 10, 24)
            u = state.near[i]
            swap = change + graph.costs[u] + penalty(climate, load - graph.sizes[u]) - penalty(climate, load)
            if state.joins[state.near_blocks[i]] and swap < allowed:
                replaced, change, load = u, swap, load - graph.sizes[u]
        if change < allowed:  # Metropolis
            count = _come_back(
                graph, state, v, load, n_near, n_distinct, replaced, below(TABU_SWEEPS, seed, 14, 8), count
            )
        else:
            state.rests[v] = int(min(LONGEST_REST, max(0.0, (change / climate.temperature - NEAR_MISS) * REST_RATE)))
        for i in range(n_distinct):
            b = unsigned(state.distinct[i])
            state.ties[b], state.tied_sizes[b] = 0.0, 0
    return count, awake + len(state.blocks) // VERTICES_READ_PER_MOVE + 1, seed


@inlined
def _wake(state: State) -> int:
    """Queue the absent vertices that have rested enough, and count them."""
    awake = 0
    for v in range(len(state.blocks)):
        state.queue[unsigned(awake)] = v
        awake += (state.blocks[v] == ABSENT) & (state.rests[v] == 0)
        state.rests[v] -= state.rests[v] > 0
    return awake


@inlined
def _try_to_leave(graph: Graph, state: State, climate: Climate, seed: int) -> None:
    u = below(len(state.blocks), seed, 20, 28)
    if state.blocks[u] != ABSENT:
        block = find(state.parent, state.blocks[u])
        load = state.loads[block]
        change = graph.costs[u] + penalty(climate, load - graph.sizes[u]) - penalty(climate, load)
        if change < climate.temperature * state.noise[below(NOISE_SIZE, seed, 8, NOISE_BITS)]:
            state.blocks[u] = ABSENT
            state.loads[block] -= graph.sizes[u]


@inlined
def _look_around(graph: Graph, state: State, v: int) -> tuple[int, int]:
    """List the neighbours present and their distinct blocks, with their cost and size in each, and count both."""
    n_near = n_distinct = 0
    for link in range(unsigned(graph.starts[v]), unsigned(graph.starts[v + 1])):
        u = unsigned(graph.neighbours[link])
        state.near[unsigned(n_near)] = u
        n_near += state.blocks[u] != ABSENT
    for i in range(n_near):
        u = unsigned(state.near[i])
        b = unsigned(state.blocks[u])
        while state.parent[b] != b:
            b = unsigned(state.parent[b])
        state.near_blocks[i] = state.distinct[unsigned(n_distinct)] = b
        n_distinct += state.tied_sizes[b] == 0
        state.ties[b] += graph.costs[u]
        state.tied_sizes[b] += graph.sizes[u]
    return n_near, n_distinct


@inlined
def _put_most_promising_first(state: State, climate: Climate, n_distinct: int, size: int, chance: int) -> None:
    """The first block has the first claim on the room."""
    first, first_gain = 0, -np.inf
    for i in range(n_distinct):
        b = unsigned(state.distinct[i])
        gain = _eviction(state, climate, b) - penalty(climate, size + state.loads[b])
        gain += JITTER * climate.temperature * state.noise[(chance + i + 1) & NOISE_MASK]
        if gain > first_gain and state.loads[b] > state.tied_sizes[b]:
            first, first_gain = i, gain
    state.distinct[0], state.distinct[first] = state.distinct[first], state.distinct[0]


@inlined
def _choose_blocks(state: State, climate: Climate, n_distinct: int, size: int, cost: float) -> tuple[float, int]:
    """Mark the blocks that are cheaper to join than to evict from. Returns the change in cost and the merged size."""
    change, load = -np.float64(cost), size
    for i in range(n_distinct):
        b = unsigned(state.distinct[i])
        eviction = _eviction(state, climate, b)
        joins = penalty(climate, load + state.loads[b]) - penalty(climate, load) <= eviction
        change += (0.0 if joins else eviction) - penalty(climate, state.loads[b])
        load += joins * state.loads[b]
        state.joins[b] = joins
    return change + penalty(climate, load), load


@inlined
def _eviction(state: State, climate: Climate, block: int) -> float:
    """The cost of the vertex's neighbours in a block, and what the block pays without them."""
    return state.ties[block] + penalty(climate, state.loads[block] - state.tied_sizes[block])


@inlined
def _come_back(
    graph: Graph, state: State, v: int, load: int, n_near: int, n_distinct: int, replaced: int, tabu: int, count: int
) -> int:
    """Make the move: merge the blocks that `v` joins, and push out its other neighbours. Returns the blocks in use."""
    home = ABSENT
    for i in range(n_near):
        b, u = unsigned(state.near_blocks[i]), unsigned(state.near[i])
        if not state.joins[b]:
            state.blocks[u], state.rests[u] = ABSENT, tabu
            state.loads[b] -= graph.sizes[u]
        elif home == ABSENT or state.loads[b] > state.loads[home]:
            home = b
    if home == ABSENT:
        home, count = count, count + 1
    for i in range(n_distinct):
        if state.joins[state.distinct[i]]:
            state.parent[state.distinct[i]] = home
    state.blocks[v], state.parent[home], state.loads[home] = home, home, load
    if replaced != ABSENT:
        state.blocks[replaced], state.rests[replaced] = ABSENT, tabu
    return count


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
