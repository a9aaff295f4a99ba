"""Rounds of attempts on the tree of cuts, side by side, each spliced with the best order so far."""

from collections.abc import Callable
from functools import partial
from itertools import cycle
from typing import NamedTuple

import numpy as np

from fvsviz.kernels.arrays import IntArray
from fvsviz.orders.attempts import Cutter, anneal, down_a_ladder, pieces_between, refined_cuts, splice
from fvsviz.orders.communities import community_cuts
from fvsviz.orders.effort import Effort, lasts, part
from fvsviz.orders.pieces import induced, led_by
from fvsviz.orders.tree import area_of, cuts, grow
from fvsviz.refinement.budget import Budget, between
from fvsviz.refinement.problem import Graph


class Start(NamedTuple):
    hottest: float  # large cuts keep their course up to about 0.5, and new ones form from about 1
    cutter: Cutter | None = None  # None: from the best order
    below: bool = False  # keep the cuts above a random size, and work on the pieces that they leave


PILOTS = (Start(0.4, community_cuts), Start(0.6), Start(0.4, community_cuts), Start(0.4, community_cuts))
MAIN = (
    Start(0.5),
    Start(1.0),
    Start(0.6, community_cuts),
    Start(0.6, community_cuts, below=True),
    Start(0.5, refined_cuts),
    Start(1.4),
    Start(0.3, refined_cuts, below=True),
    Start(0.9, below=True),
)
CLOSING = (Start(0.25), Start(0.15))
# Short rounds from fresh starts choose the large cuts, on which most depends. Moves are for each vertex.
PILOT_ROUNDS, PILOT_MOVES, AMPLE_MOVES = 6, 100, 2_000
# Shares of the search: no pilot starts after the first or runs past the second, and so on.
PILOTS_START, PILOTS_END, MAIN_STARTS, MAIN_ENDS, SPLICING = 0.2, 0.5, 0.8, 0.88, 0.03
FIRST_RUNG, RUNG_RATIO = (0.04, 0.5), (0.12, 0.4)  # of a ladder, drawn from these ranges
LADDER_SHARE = 0.6  # of an attempt, at most
DENSE_DEGREE = 10  # each so many neighbours count as one more vertex


def search(
    effort: Effort, graph: Graph, cap: int, order: IntArray, until: float, offer: Callable[[IntArray], None]
) -> IntArray:
    """The best order found until that share of the budget is spent. `offer` gets the best of each round."""
    budget, n = effort.budget, len(order) + len(graph.neighbours) // DENSE_DEGREE
    area = area_of(graph, grow(graph, cap, order))
    if area == 0:
        return order

    def ranked(orders: list[IntArray]) -> list[IntArray]:
        return sorted(orders, key=lambda order: area_of(graph, grow(graph, cap, order)))

    def play(starts: "cycle[Start]", end: float, moves: int) -> IntArray:
        jobs = [partial(_attempt, graph, cap, order, next(starts)) for _ in range(effort.lanes)]
        best, *others = ranked([*effort.round(jobs, end * until, moves * n), order])
        if lasts(budget, until):
            jobs = [partial(splice, graph, cap, best, others), partial(splice, graph, cap, others[0], [best])]
            best = ranked(effort.round(jobs, min(until, budget.spent + SPLICING * until)))[0]
        offer(best)
        return best

    pilots, main, closing = cycle(PILOTS), cycle(MAIN), cycle(CLOSING)
    for _ in range(PILOT_ROUNDS):
        if lasts(budget, PILOTS_START * until):
            order = play(pilots, PILOTS_END, PILOT_MOVES)
    while lasts(budget, MAIN_STARTS * until):
        order = play(main, MAIN_ENDS, AMPLE_MOVES)
    while lasts(budget, (1 - SPLICING) * until):
        order = play(closing, 1 - SPLICING / 2, AMPLE_MOVES)
    return order


def _attempt(
    graph: Graph, cap: int, order: IntArray, start: Start, budget: Budget, random: np.random.Generator
) -> IntArray:
    largest = grow(graph, cap, order).size.max()
    if start.below:
        top = grow(graph, int(between(cap, largest, random.uniform(0.3, 1))), order)
        members = pieces_between(top, order, cap)
        if len(members):
            inner, whole = np.arange(len(members), dtype=np.int32), start._replace(below=False)
            inner = _attempt(induced(graph, members), cap, inner, whole, budget, random)
            return led_by(np.concatenate([cuts(top), members[inner]]), order)
    if start.cutter:
        caps, rung, ratio = [], largest * between(*FIRST_RUNG, random.random()), between(*RUNG_RATIO, random.random())
        while rung > 2 * cap:
            caps.append(int(rung))
            rung *= ratio
        climbing = part(budget, LADDER_SHARE)
        order = down_a_ladder(graph, order, [*caps, cap], start.cutter, climbing, random)
        budget.made += climbing.made
    return anneal(graph, cap, order, start.hottest, budget, random)
