"""The best answers at several caps: for each of a ladder, or for the least that a budget reaches.

An order of all vertices gives an answer at every cap. So all orders found are kept, and each cap starts from the best.
"""

import math
from functools import partial
from itertools import cycle

import numpy as np

from fvsviz.graph.components import component_labels, largest_component_curve
from fvsviz.kernels.arrays import IntArray
from fvsviz.orders.area import STAGE, load_kernels
from fvsviz.orders.attempts import problem_at
from fvsviz.orders.effort import Effort, effort_on, lasts
from fvsviz.orders.pieces import Folded, led_by
from fvsviz.orders.search import search
from fvsviz.orders.tree import cuts
from fvsviz.refinement import Best
from fvsviz.refinement.attempt import attempt
from fvsviz.refinement.crossover import crossover
from fvsviz.run.task import Task

LADDER = (0.9, 0.75, 0.6, 0.5, 0.4, 0.3, 0.2, 0.15, 0.1, 0.05, 0.02)  # shares of the largest component
OPENING_SHARE = 0.4  # of the budget, for the order with the least area, which is a good start at every cap
FRESH_HEAT, WARM_HEAT = 0.3, 0.25
FIRST_STEP, LONGEST_STEP = 0.25, 0.6  # towards a smaller cap, as a share of the cap reached
ROUNDS = 16
KEPT_ORDERS = 6
ROUNDING = 1e-9  # 0.1 + 0.2 is within a budget of 0.3


def within_budget(task: Task, order: IntArray, budget: float) -> IntArray:
    """The vertices, in order, that cost at most `budget` and leave the smallest largest component that was found.

    It is no larger than what the affordable start of `order` leaves. The published cost is that size. Vertices that
    would not shrink it are spared, so the answer may cost less than `budget`.
    """
    network, budget = task.network, budget * (1 + ROUNDING)
    task.progress.report(STAGE, 0.0)
    folded = Folded.of(task, order)
    best, floor = folded.inward(order), _least_cap(task)

    def affordable(removed: IntArray) -> tuple[IntArray, float]:
        removed = removed[np.cumsum(task.costs[removed]) <= budget]
        curve = largest_component_curve(network, removed)
        return removed[: np.argmax(curve == curve[-1])], float(curve[-1])

    everything = led_by(folded.outward(best, floor), np.arange(network.n_vertices, dtype=np.int32))
    removed, size = min(affordable(everything), affordable(order), key=lambda answer: answer[1])
    task.progress.report(STAGE, 0.0, Best(removed, size, ((0.0, size),)))
    if size <= floor or budget < task.costs.min() or not len(best) or not task.options.refined:
        return removed
    load_kernels()
    with effort_on(task, STAGE, removed, size) as effort:

        def offer(order: IntArray) -> None:
            effort.keep(*affordable(folded.outward(order, floor)))

        known = [search(effort, folded.graph, max(floor, min(task.cap, int(size) // 4)), best, OPENING_SHARE, offer)]
        step = FIRST_STEP
        for until in np.linspace(OPENING_SHARE, 1, ROUNDS + 1)[1:]:
            if effort.best.cost > floor and lasts(effort.budget, until):
                cap = max(floor, math.ceil(effort.best.cost * (1 - step)) - 1)
                known = [*known[-KEPT_ORDERS:], _improved(effort, folded, known, cap, until)]
                offer(known[-1])
                step = min(LONGEST_STEP, 1.5 * step) if effort.best.cost <= cap else step / 2
    return effort.best.removed


def best_by_cap(task: Task, order: IntArray) -> list[tuple[int, IntArray]]:
    """For caps from large down to the task's, the cheapest vertices found that meet each, in order.

    None costs more than the start of `order` that meets its cap, or than the answer for a smaller cap.
    """
    task.progress.report(STAGE, 0.0)
    curve, folded = largest_component_curve(task.network, order), Folded.of(task, order)
    caps = sorted({task.cap, *(cap for share in LADDER if (cap := int(share * curve[0])) > task.cap)}, reverse=True)
    known = [folded.inward(order)]
    if curve[0] > task.cap and len(known[0]) and task.options.refined:
        load_kernels()
        with effort_on(task, STAGE, order, float(task.costs[order].sum())) as effort:
            known.append(search(effort, folded.graph, task.cap, known[0], OPENING_SHARE, lambda _: None))
            for cap, until in zip(caps[::-1], np.linspace(OPENING_SHARE, 1, len(caps) + 1)[1:], strict=True):
                if lasts(effort.budget, until):
                    known.append(_improved(effort, folded, known, cap, until))
    answers: list[tuple[int, IntArray]] = []
    for cap in caps[::-1]:
        choices = [folded.outward(_best_at(folded, known, cap), cap)]
        for removed in [order, *(removed for _, removed in answers[-1:])]:
            met = np.flatnonzero(largest_component_curve(task.network, removed) <= cap)
            choices += [removed[: met[0]]] if len(met) else []
        answers.append((cap, min(choices, key=lambda removed: task.costs[removed].sum())))
    return answers[::-1]


def _improved(effort: Effort, folded: Folded, known: list[IntArray], cap: int, until: float) -> IntArray:
    """The order that is best at `cap`, led by a better answer there if a round of refinement finds one."""
    order = _best_at(folded, known, cap)
    problem = problem_at(folded.graph, cap, order)
    absent, starts = problem.first, cycle([(problem.first, WARM_HEAT), (None, FRESH_HEAT)])
    if not absent.any():
        return order
    for answer in effort.round([partial(attempt, problem, *next(starts)) for _ in range(effort.lanes)], until):
        absent = crossover(problem, absent, answer) if lasts(effort.budget) else min(absent, answer, key=problem.cost)
    return led_by(order[absent[order]], order)


def _best_at(folded: Folded, known: list[IntArray], cap: int) -> IntArray:
    costs = folded.task.costs[folded.vertices]
    return min(known[::-1], key=lambda order: costs[cuts(folded.tree(order, cap))].sum())


def _least_cap(task: Task) -> int:
    """What the protected vertices hold together by themselves, and 1 at least."""
    labels = component_labels(task.network, np.flatnonzero(np.isfinite(task.costs)).astype(np.int32))
    return max(1, int((labels == 0).sum()))
