"""Annealing on R itself, for small networks.

The tree of cuts prices a removal by the piece before it, and R by the largest piece after it. The two differ by little
more than one removal, which shows only where there are few.
"""

import math

import numpy as np

from fvsviz.graph.components import put_back
from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.kernels.kernel import kernel
from fvsviz.orders.moves import LINKS_PER_MOVE
from fvsviz.orders.pieces import led_by
from fvsviz.refinement.budget import Budget, between
from fvsviz.refinement.state import new_seed, next_random
from fvsviz.run.task import Task

HEATS = (0.15, 0.002)  # as shares of the area for each removal


def polish(task: Task, removed: IntArray, budget: Budget, random: np.random.Generator) -> IntArray:
    """An order that ends within the cap, with no larger R than `removed`."""
    network, free = task.network, np.isfinite(task.costs)
    order = led_by(removed, np.argsort(~free, kind="stable").astype(np.int32))
    best, problem = order.copy(), (network.starts, network.neighbours, task.costs, task.cap)
    record, count = _area(*problem, order)
    unit = record / max(1, count)
    for along, moves in budget.steps(1.0):
        tries = math.ceil(moves * LINKS_PER_MOVE / (len(network.neighbours) + 3 * len(order)))
        heat = unit * between(*HEATS, along)
        record = _anneal(*problem, order, int(free.sum()), heat, tries, new_seed(random), best, record)
        budget.made += moves
    return best[: _area(*problem, best)[1]]


@kernel
def _area(starts: IntArray, neighbours: IntArray, weight: FloatArray, cap: int, order: IntArray) -> tuple[float, int]:
    """A multiple of R, and the removals that meet the cap."""
    n = len(order)
    absent, parent, sizes = np.ones(n, np.bool_), np.arange(n, dtype=np.int32), np.zeros(n, np.int32)
    area, count, largest = 0.0, 0, 0
    for at in range(n - 1, -1, -1):
        left = largest
        largest = max(largest, sizes[put_back(starts, neighbours, absent, parent, sizes, order[at])])
        if largest > cap:
            area, count = area + weight[order[at]] * left, count + 1
    return area, count


@kernel
def _anneal(
    starts: IntArray,
    neighbours: IntArray,
    weight: FloatArray,
    cap: int,
    order: IntArray,
    free: int,
    heat: float,
    tries: int,
    seed: int,
    best: IntArray,
    record: float,
) -> float:
    """Move a vertex to another turn, or swap two. Only the first `free` may move. Returns the new record."""
    area, count = _area(starts, neighbours, weight, cap, order)
    for _ in range(tries):
        seed = next_random(seed)
        one = (seed >> 24) * count >> 24
        seed = next_random(seed)
        other = (seed >> 24) * (free if seed >> 23 & 1 else count) >> 24
        one, other = (one, other) if seed >> 22 & 1 else (other, one)
        step = (1 if other > one else -1) * (max(1, abs(other - one)) if seed >> 20 & 3 == 0 else 1)
        for at in range(one, other, step):
            order[at], order[at + step] = order[at + step], order[at]
        new_area, new_count = _area(starts, neighbours, weight, cap, order)
        seed = next_random(seed)
        if new_area <= area - heat * math.log((seed + 1) / 2**48):
            area, count = new_area, new_count
        else:
            for at in range(other, one, -step):
                order[at], order[at - step] = order[at - step], order[at]
        if area < record:
            record = area
            for at in range(len(order)):
                best[at] = order[at]
    return record
