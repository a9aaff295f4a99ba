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
    short: bool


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
# Many short attempts between the main rounds: they stock the blocks from which a better answer is assembled.
SHORT = (Start(True, 0.37), Start(False, 0.42), Start(False, 0.33), Start(False, 0.25))
SHORT_ROUNDS, SHORT_MOVES = 40, 150
# Where they suit the problem, these take turns with the others.
SHORES = tuple(Start(fresh, hottest, True) for fresh, hottest in ((True, 0.3), (False, 0.2), (True, 0.45)))
# Two short rounds give the first gains quickly: the most of the budget, the most moves a vertex, and the starts.
OPENING = ((0.01, 15, MILD), (0.05, 300, PILOTS))
AMPLE_MOVES = 5_000  # for each vertex; past this, several attempts do better than one
# In a network of few caps the start decides which communities share a block, so there are more and shorter attempts.
# Such large blocks also stand more heat.
FEW = (
    Start(True, 0.45),
    Start(False, 0.55),
    Start(True, 0.37),
    Start(False, 0.65),
    Start(False, 0.45),
    Start(False, 0.3),
)
FEW_CAPS, MOVES_IN_FEW_CAPS = 8, 700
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
    stock, stocked = Stock(problem), False
    for moves, seconds, starts, short in _rounds(problem, budget, lanes):
        budgets, assembling = [Budget(moves, seconds, budget.halted) for _ in range(lanes)], stocked and not short
        jobs = [pool.submit(stock.assemble, best, Budget(moves, seconds, budget.halted))] if assembling else []
        for own_budget, stream in zip(budgets, random.spawn(lanes), strict=True):
            fresh, hottest, by_shore = next(starts)
            way = shore.cut_off if by_shore else partial(attempt, offer=offers.append)
            jobs.append(pool.submit(way, problem, None if fresh else best, hottest, own_budget, stream))
        before = budget.made
        while wait(jobs, SECONDS_PER_REPORT).not_done:
            budget.made = before + sum(own_budget.made for own_budget in budgets)
            report(offers.popleft() if offers else best)
        budget.made = before + sum(own_budget.made for own_budget in budgets)
        offers.clear()
        stocked = short
        for answer in sorted((job.result() for job in jobs), key=problem.cost):
            if short or assembling:
                stock.note(answer)
            hurried = budget.halted() or budget.elapsed > 1.03 * budget.seconds
            best = min(best, answer, key=problem.cost) if hurried else crossover(problem, best, answer)
            report(best)
        if problem.cost(best) == 0:
            break
    return best


def _rounds(problem: Problem, budget: Budget, lanes: int) -> Iterator[Round]:
    shores, n = SHORES if shore.suits(problem) else (), len(problem.first)
    few = bool(shores) or problem.graph.sizes.sum() <= FEW_CAPS * problem.cap
    main, short = _in_turns(shores, FEW if few else MAIN), cycle(SHORT)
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
        elif (number - len(OPENING)) % (1 + SHORT_ROUNDS):
            moves_each, starts = SHORT_MOVES, short
        else:
            moves_each, starts = AMPLE_MOVES, main
        moves = math.ceil(min(share * budget.moves / lanes, moves_each * n))
        yield Round(moves, share * budget.seconds, starts, starts is short)


def _in_turns(*groups: Sequence[Start]) -> Iterator[Start]:
    return chain.from_iterable(zip(*(cycle(group) for group in groups if group), strict=False))
