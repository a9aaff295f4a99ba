"""Rounds of attempts side by side, each combined with the best answer so far."""

import math
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, wait
from functools import partial
from itertools import chain, count, cycle
from typing import NamedTuple

import numpy as np

from fvsviz.kernels.arrays import BoolArray
from fvsviz.refinement import shore
from fvsviz.refinement.attempt import attempt
from fvsviz.refinement.budget import Budget
from fvsviz.refinement.crossover import crossover
from fvsviz.refinement.problem import Problem
from fvsviz.refinement.stock import Stock


class Start(NamedTuple):
    fresh: bool  # from a new partition; otherwise from the best answer
    hottest: float  # blocks keep their place up to about 0.25; they melt between 0.3 and 0.5, as the network has it
    by_shore: bool = False


class Round(NamedTuple):
    moves: float  # of each attempt
    seconds: float
    starts: Iterator[Start]
    ample: bool  # long enough to stock blocks, and to assemble them meanwhile


MILD = (Start(False, 0.17), Start(False, 0.22))
PILOTS = (Start(True, 0.3), Start(False, 0.28))
MAIN = (
    Start(True, 0.37),
    Start(False, 0.29),
    Start(True, 0.3),
    Start(False, 0.25),
    Start(True, 0.44),
    Start(False, 0.36),
)
# Short reheats between the main rounds. Each changes few blocks at a time, so its gains can be taken one by one.
CYCLES, CYCLE_ROUNDS, CYCLE_MOVES = tuple(Start(False, hottest) for hottest in (0.29, 0.25, 0.33, 0.21)), 12, 400
# Where they suit the problem, these take turns with the others.
SHORES = tuple(Start(fresh, hottest, True) for fresh, hottest in ((True, 0.3), (False, 0.2), (True, 0.45)))
# Two short rounds give the first gains quickly: the most of the budget, the most moves a vertex, and the starts.
OPENING = ((0.01, 15, MILD), (0.05, 300, PILOTS))
AMPLE_MOVES = 5_000  # for each vertex; past this, several attempts do better than one
# In a network of few caps the start decides which communities share a block, so there are more and shorter attempts.
FEW_CAPS, MOVES_IN_FEW_CAPS = 8, 700
STOCKING_MOVES = 4 * AMPLE_MOVES  # in the whole search
CLOSING_SHARE = 0.07
SECONDS_PER_REPORT = 0.1


def search(
    problem: Problem,
    budget: Budget,
    lanes: int,
    pool: Executor,
    random: np.random.Generator,
    report: Callable[[BoolArray], None],
) -> BoolArray:
    """The best answer found with `lanes` attempts a round. `report` gets answers in this thread, as they come.

    Attempts share nothing, and are combined in a fixed order, so the threads' timing does not show in the answer.
    """
    best = problem.first
    offers: deque[BoolArray] = deque()
    stock, stocking = Stock(problem), False
    for moves, seconds, starts, ample in _rounds(problem, budget, lanes):
        budgets = [Budget(moves, seconds, budget.halted) for _ in range(lanes)]
        jobs = [pool.submit(stock.assemble, best, Budget(moves, seconds, budget.halted))] if stocking and ample else []
        if ample and budget.made:  # assembling pays only where annealing has time to spare
            stocking = budget.made / budget.spent > STOCKING_MOVES * len(best)
        stocks = [Stock(problem) if stocking and ample else None for _ in range(lanes)]
        for own_budget, stream, own_stock in zip(budgets, random.spawn(lanes), stocks, strict=True):
            fresh, hottest, by_shore = next(starts)
            way = shore.cut_off if by_shore else partial(attempt, offer=offers.append, stock=own_stock)
            jobs.append(pool.submit(way, problem, None if fresh else best, hottest, own_budget, stream))
        before = budget.made
        while wait(jobs, SECONDS_PER_REPORT).not_done:
            budget.made = before + sum(own_budget.made for own_budget in budgets)
            report(offers.popleft() if offers else best)
        budget.made = before + sum(own_budget.made for own_budget in budgets)
        offers.clear()
        if any(stocks):
            stock.absorb(list(filter(None, stocks)))
        for answer in sorted((job.result() for job in jobs), key=problem.cost):
            hurried = budget.halted() or budget.elapsed > 1.03 * budget.seconds
            best = min(best, answer, key=problem.cost) if hurried else crossover(problem, best, answer)
            report(best)
        if problem.cost(best) == 0:
            break
    return best


def _rounds(problem: Problem, budget: Budget, lanes: int) -> Iterator[Round]:
    shores, n = SHORES if shore.suits(problem) else (), len(problem.first)
    few = bool(shores) or problem.graph.sizes.sum() <= FEW_CAPS * problem.cap
    main, cycles = _in_turns(shores, MAIN), cycle(CYCLES)
    for number in count():
        left = 1 - budget.spent
        if left <= 0 or budget.halted():
            return
        share = left - CLOSING_SHARE
        if number < len(OPENING):
            share, moves_each, opening = OPENING[number]
            starts = _in_turns(shores if number else (), opening)
        elif left < 1.5 * CLOSING_SHARE:
            share, moves_each, starts = left, AMPLE_MOVES, cycle(MILD)
        elif few:
            moves_each, starts = MOVES_IN_FEW_CAPS, main
        elif (number - len(OPENING)) % (1 + CYCLE_ROUNDS):
            moves_each, starts = CYCLE_MOVES, cycles
        else:
            moves_each, starts = AMPLE_MOVES, main
        moves = math.ceil(min(share * budget.moves / lanes, moves_each * n))
        yield Round(moves, share * budget.seconds, starts, moves_each == AMPLE_MOVES and not few)


def _in_turns(*groups: Sequence[Start]) -> Iterator[Start]:
    return chain.from_iterable(zip(*(cycle(group) for group in groups if group), strict=False))
