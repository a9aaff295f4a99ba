"""A fresh start for the search: a partition whose cut edges grow dearer until vertices go in their place.

While an edge between two blocks is cheap, a vertex follows most of its neighbours, and dense communities become
blocks. Where no such edge is allowed they seldom form, since all their outside neighbours must be absent at once.
"""

import numpy as np

from fvsviz.graph.louvain import louvain
from fvsviz.kernels.arrays import BoolArray, IntArray, Rows, SingleArray
from fvsviz.kernels.kernel import kernel
from fvsviz.refinement.budget import Budget, between
from fvsviz.refinement.problem import Graph, Problem
from fvsviz.refinement.state import (
    ABSENT,
    NOISE_MASK,
    Climate,
    State,
    new_seed,
    next_random,
    penalty,
    signed,
    unsigned,
)

TEMPERATURE = 0.21
# Where a typical vertex costs 1. Communities start dearer, so that they do not melt.
FIRST_EDGE_COST, FIRST_EDGE_COST_OF_COMMUNITIES, LAST_EDGE_COST = 0.07, 0.15, 0.6
SHARE, MOST_SHARE_OF_COMMUNITIES = 0.2, 0.5  # of the budget
LARGE_CAP = 200  # blocks of this size grow too slowly from single vertices; below it, either start may win
BLOCK_SIZE, WIDTH = 1.05, 0.15  # in caps


def partition(problem: Problem, budget: Budget, random: np.random.Generator) -> BoolArray:
    """Absent vertices that separate blocks of about the cap, found with a part of `budget`."""
    graph, cap = problem.graph, problem.cap
    state = State.of(graph, np.zeros_like(problem.first), random)
    climate, gumbel = Climate.soft(TEMPERATURE, BLOCK_SIZE * cap, WIDTH * cap), -np.log(state.noise)
    edge_costs = FIRST_EDGE_COST, LAST_EDGE_COST
    if cap >= LARGE_CAP or random.random() < 0.5:
        edge_costs = FIRST_EDGE_COST_OF_COMMUNITIES, LAST_EDGE_COST
        state.blocks[:] = _communities(problem, budget, random)
        state.loads[:] = np.bincount(state.blocks, graph.sizes, len(state.loads))
    for along, moves in budget.steps(min(1.0, budget.spent + SHARE)):
        budget.made += _heat_bath(graph, state, climate, between(*edge_costs, along), gumbel, moves, new_seed(random))
    (u, v), blocks = problem.edges, state.blocks
    cut = np.flatnonzero((u < v) & (blocks[u] != blocks[v]) & (blocks[u] != ABSENT) & (blocks[v] != ABSENT))
    u, v = u[cut], v[cut]
    price = graph.costs / np.maximum(np.bincount(np.concatenate([u, v]), minlength=len(blocks)), 1)
    absent = blocks == ABSENT
    absent[np.where(price[u] < price[v], u, v)] = True
    return absent & np.isfinite(graph.costs)


def _communities(problem: Problem, budget: Budget, random: np.random.Generator) -> IntArray:
    def go_on(moves: int) -> bool:
        budget.made += moves
        return budget.spent < MOST_SHARE_OF_COMMUNITIES and not budget.halted()

    starts, neighbours, sizes, _ = problem.graph
    return louvain(Rows(starts, neighbours), sizes, problem.cap, random, go_on)


@kernel
def _heat_bath(
    graph: Graph, state: State, climate: Climate, edge_cost: float, gumbel: SingleArray, moves: int, seed: int
) -> int:
    """Give each vertex in turn a neighbour's block, or none, by the Gumbel trick. Returns the moves made."""
    starts, neighbours, sizes, costs = graph
    blocks, loads, unused = state.blocks, state.loads, state.queue
    near, distinct, counts = state.near, state.distinct, state.tied_sizes
    temperature, n, n_unused, made = climate.temperature, len(blocks), 0, 0
    for block in range(n + 1):
        unused[n_unused] = block
        n_unused += loads[block] == 0
    while made < moves:
        made += n
        for v in range(n):
            size, old = sizes[v], blocks[v]
            if old != ABSENT:
                loads[old] -= size
                unused[n_unused] = old
                n_unused += loads[old] == 0
            n_near = n_distinct = 0
            for link in range(unsigned(starts[v]), unsigned(starts[v + 1])):
                block = blocks[unsigned(neighbours[link])]
                near[unsigned(n_near)] = block
                n_near += block != ABSENT
            for i in range(n_near):
                b = unsigned(near[i])
                distinct[unsigned(n_distinct)] = b
                n_distinct += counts[b] == 0
                counts[b] += 1
            seed = next_random(seed)
            chance = seed >> 34
            choice, lowest = ABSENT, costs[v] - edge_cost * n_near - temperature * gumbel[chance]
            for i in range(n_distinct):
                b = unsigned(distinct[i])
                energy = penalty(climate, loads[b] + size) - penalty(climate, loads[b]) - edge_cost * counts[b]
                energy -= temperature * gumbel[(chance + i + 1) & NOISE_MASK]
                counts[b] = 0
                choice, lowest = (signed(b), energy) if energy < lowest else (choice, lowest)
            if n_near == 0 and -temperature * gumbel[(chance + 1) & NOISE_MASK] < lowest:
                n_unused -= 1
                choice = unused[n_unused]
            blocks[v] = choice
            if choice != ABSENT:
                loads[choice] += size
    return made
