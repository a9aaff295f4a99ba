"""Ways to a better order of all vertices: annealing its tree, cutting afresh, and borrowing pieces from another."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np

from fvsviz.kernels.arrays import FloatArray, IntArray, SingleArray
from fvsviz.orders.effort import lasts, part
from fvsviz.orders.moves import LINKS_PER_MOVE, shake
from fvsviz.orders.pieces import induced, led_by
from fvsviz.orders.tree import Tree, area_of, cuts, grow
from fvsviz.refinement.attempt import attempt
from fvsviz.refinement.budget import Budget, between
from fvsviz.refinement.problem import Graph, Problem
from fvsviz.refinement.state import NOISE_MASK, new_seed

# Finds vertices, in order, that break a graph down to about a cap.
Cutter = Callable[[Graph, int, Budget, np.random.Generator], IntArray]

COLDEST = 0.05
ORDER_HEAT, COLDEST_ORDER = 0.03, 0.0004  # for a change of turn alone: as a share of the heat, and at the end
RUNG_HEAT = 0.3
SPLICE_RATIO = 2.5  # between the sizes at which pieces are compared


def anneal(
    graph: Graph, cap: int, order: IntArray, hottest: float, budget: Budget, random: np.random.Generator
) -> IntArray:
    """The best order met in cooling from `hottest`, once it has left its start behind."""
    order, best, record = order.copy(), order.copy(), math.inf
    for along, moves in budget.steps(1.0):
        heats = between(hottest, COLDEST, along), between(ORDER_HEAT * hottest, COLDEST_ORDER, along)
        record = record if along > 0.5 else math.inf
        made, record = shake(graph, cap, order, *heats, _noise(), moves, new_seed(random), best, record)
        budget.made += made
    return order if area_of(graph, grow(graph, cap, order)) < record else best


def pieces_between(tree: Tree, order: IntArray, cap: int) -> IntArray:
    """The vertices of the tree's blocks that are over `cap`, as `order` has them."""
    places = tree.place[order]
    return order[(places < 0) & (tree.size[np.where(places < 0, ~places, 0)] > cap)]


def down_a_ladder(
    graph: Graph, order: IntArray, caps: list[int], cutter: Cutter, budget: Budget, random: np.random.Generator
) -> IntArray:
    """Cut to each cap in turn, on what the one before has left. Below the last, `order` goes on as it was."""
    upper = int(graph.sizes.sum())
    for number, cap in enumerate(caps):
        if not lasts(budget):
            break
        tree, upper = grow(graph, upper, order), cap
        members = pieces_between(tree, order, cap)
        if len(members):
            rung = part(budget, 1 / math.sqrt(len(caps) - number))
            removed = members[cutter(induced(graph, members), cap, rung, random)]
            order = led_by(np.concatenate([cuts(tree), removed]), order)
            budget.made += rung.made + _moves_to_grow(graph)
    return order


def refined_cuts(graph: Graph, cap: int, budget: Budget, random: np.random.Generator) -> IntArray:
    """One fresh attempt of refinement."""
    order = np.arange(len(graph.sizes), dtype=np.int32)
    return order[attempt(problem_at(graph, cap, order), None, RUNG_HEAT, budget, random)]


def problem_at(graph: Graph, cap: int, order: IntArray) -> Problem:
    """Dismantling to `cap` as refinement takes it, starting from what `order` removes."""
    first = grow(graph, cap, order).place >= 0
    return Problem(graph, cap, np.arange(len(order), dtype=np.int32), graph.costs.astype(np.float64), first)


def splice(
    graph: Graph, cap: int, order: IntArray, others: list[IntArray], budget: Budget, _: np.random.Generator
) -> IntArray:
    """`order`, with each piece taken apart as another order would, where that gives a smaller area."""
    tree = grow(graph, cap, order)
    upper, areas = int(tree.size.max() * 0.8), _areas(graph, tree)
    while upper > cap and lasts(budget):
        top = grow(graph, upper, order)
        pieces, first = np.where(top.place < 0, ~top.place, len(order)), cuts(top)
        for other in others:
            other_areas = _areas(graph, grow(graph, cap, led_by(first, other)))
            better = (np.bincount(pieces, other_areas - areas)[pieces] < 0) & (top.place < 0)
            order = led_by(np.concatenate([first, other[better[other]]]), order)
            areas = np.where(better, other_areas, areas)
        budget.made += (1 + len(others)) * _moves_to_grow(graph)
        upper = int(upper / SPLICE_RATIO)
    return order


def _areas(graph: Graph, tree: Tree) -> FloatArray:
    """What each vertex adds to the area."""
    return np.where(tree.place >= 0, graph.costs, 0) * tree.size[np.maximum(tree.place, 0)]


def _moves_to_grow(graph: Graph) -> int:
    return len(graph.sizes) + len(graph.neighbours) // LINKS_PER_MOVE


@cache
def _noise() -> SingleArray:
    """Exponentially distributed."""
    return -np.log((np.arange(NOISE_MASK + 1, dtype=np.float32) + 0.5) / (NOISE_MASK + 1))
