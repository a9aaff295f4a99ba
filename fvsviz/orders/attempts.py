"""Two ways to a better order of all vertices: annealing its tree, and dismantling afresh down a ladder of caps."""

import math
from functools import cache

import numpy as np

from fvsviz.kernels.arrays import BoolArray, IntArray, SingleArray
from fvsviz.orders.effort import lasts, part
from fvsviz.orders.moves import shake
from fvsviz.orders.pieces import induced, led_by
from fvsviz.orders.tree import area_of, cuts, grow
from fvsviz.refinement.attempt import attempt
from fvsviz.refinement.budget import Budget, between
from fvsviz.refinement.problem import Graph, Problem
from fvsviz.refinement.state import NOISE_MASK, new_seed

HEATS, ORDER_HEATS = (0.15, 0.02), (0.02, 0.001)
SWEEPS, BRANCHES = 4, 0.2
RUNG_HEAT = 0.3


def anneal(graph: Graph, cap: int, order: IntArray, budget: Budget, random: np.random.Generator) -> IntArray:
    """An order with no larger area."""
    order, best, record = order.copy(), order.copy(), math.inf
    for along, moves in budget.steps(1.0):
        heats = between(*HEATS, along), between(*ORDER_HEATS, along)
        made, record = shake(
            graph, cap, order, *heats, _noise(), moves, new_seed(random), best, record, SWEEPS, BRANCHES
        )
        budget.made += made
    return order if area_of(graph, grow(graph, cap, order)) < record else best


def down_a_ladder(
    graph: Graph, order: IntArray, caps: list[int], budget: Budget, random: np.random.Generator
) -> IntArray:
    """Meet each cap in turn, on what the one before has left. Below the last, `order` goes on as it was."""
    upper = int(graph.sizes.sum())
    for number, cap in enumerate(caps):
        tree = grow(graph, upper, order)
        places = tree.place[order]
        members = order[(places < 0) & (tree.size[np.where(places < 0, ~places, 0)] > cap)]
        if len(members) and lasts(budget):
            rung = part(budget, 1 / (len(caps) - number))
            inner = np.arange(len(members), dtype=np.int32)
            absent = attempt(problem_at(induced(graph, members), cap, inner), None, RUNG_HEAT, rung, random)
            order = led_by(np.concatenate([cuts(tree), members[absent]]), order)
            budget.made += rung.made
        upper = cap
    return order


def problem_at(graph: Graph, cap: int, order: IntArray) -> Problem:
    """Dismantling to `cap` as refinement takes it, starting from what `order` removes."""
    first: BoolArray = grow(graph, cap, order).place >= 0
    return Problem(graph, cap, np.arange(len(order), dtype=np.int32), graph.costs.astype(np.float64), first)


@cache
def _noise() -> SingleArray:
    """Exponentially distributed."""
    return -np.log((np.arange(NOISE_MASK + 1, dtype=np.float32) + 0.5) / (NOISE_MASK + 1))
