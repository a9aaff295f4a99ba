"""One run of the search: a start, a slow cooling under a soft cap, and a finish under the real one.

A soft cap lets blocks trade vertices: a full block gives one up cheaply, since it has others waiting to join.
"""

import math
from collections.abc import Callable

import numpy as np

from fvsviz.kernels.arrays import BoolArray
from fvsviz.refinement.budget import Budget, between
from fvsviz.refinement.moves import anneal
from fvsviz.refinement.partition import partition
from fvsviz.refinement.problem import Problem
from fvsviz.refinement.state import ABSENT, Climate, State, new_seed, split_blocks

COLDEST = 0.105
FIRST_WIDTH, LAST_WIDTH = 0.12, 2.5  # of the soft cap: as a share of the cap, and in vertices
FIRM_SLOPE, FIRM_CURVES = 1.1, (0.1, 0.3)  # a vertex too many costs a little more than removing one
HARD_SLOPE = 1e9
MOVES_PER_OFFER = 100  # for each vertex
NO_RECORD = -1.0


def attempt(
    problem: Problem,
    start: BoolArray | None,
    hottest: float,
    budget: Budget,
    random: np.random.Generator,
    offer: Callable[[BoolArray], None] | None = None,
) -> BoolArray:
    """An answer that meets the cap, from `start` or else from a fresh partition, cooled from `hottest`.

    A long run hands answers to `offer` on the way. None of them is better than the last.
    """
    graph, cap = problem.graph, problem.cap
    if np.isinf(graph.costs).all():
        return np.zeros(len(graph.costs), np.bool_)
    best = partition(problem, budget, random) if start is None else start.copy()
    state = State.of(graph, best, random)
    split_blocks(graph, state)
    answers: list[BoolArray] = []
    record, offered, cheap = math.inf, budget.made, _cheap_cost(problem)
    # With small blocks one vertex too many is a different problem, so the cap turns firm sooner.
    soft_until = min(0.87, max(0.35, cap / 100))
    for along, moves in budget.steps(1.0):
        temperature = (hottest + (COLDEST - hottest) * along) * cheap ** (along * along)
        if along < soft_until:
            width = between(FIRST_WIDTH * cap, min(LAST_WIDTH, FIRST_WIDTH * cap), along / soft_until)
            climate = Climate.soft(temperature, cap, width)
            made, _ = anneal(graph, state, climate, moves, new_seed(random), cap, best, NO_RECORD)
        else:
            curve = between(*FIRM_CURVES, (along - soft_until) / (1 - soft_until))
            climate = Climate(temperature, float(cap), FIRM_SLOPE, curve)
            made, record = anneal(graph, state, climate, moves, new_seed(random), cap, best, record)
        budget.made += made
        if offer and along > 0.5 and budget.made - offered > max(MOVES_PER_OFFER * len(best), budget.made / 20, 2e6):
            offered, answer = budget.made, settled(problem, state.blocks == ABSENT, random)
            answers = [min([answer, *answers], key=problem.cost)]
            offer(answers[0])
    answer = settled(problem, best if record < math.inf else state.blocks == ABSENT, random)
    return min([answer, *answers], key=problem.cost)


def _cheap_cost(problem: Problem) -> float:
    """Where costs differ, the cheap vertices settle only at a temperature lower by this factor."""
    costs = problem.graph.costs
    return float(np.clip(np.quantile(costs[np.isfinite(costs)], 0.25), 0.1, 1.0))


def settled(problem: Problem, absent: BoolArray, random: np.random.Generator) -> BoolArray:
    """Meet the cap, then make only the moves that keep it and cost nothing."""
    best = problem.within_cap(absent)
    state = State.of(problem.graph, best, random)
    split_blocks(problem.graph, state)
    frozen = Climate(1e-7, float(problem.cap), HARD_SLOPE, 0.0)
    anneal(problem.graph, state, frozen, len(best), new_seed(random), problem.cap, best, math.inf)
    return best
