"""A search for caps of half the network or more, where the task is to cut a few vertices off one giant component.

It chooses the vertices that are *cut off*. Their other neighbours, the *shore*, are removed, and the rest is the giant.
A move only changes whether one vertex is cut off, and most are refused after a single look, so it is very quick.
"""

import math
from typing import NamedTuple

import numpy as np

from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray, SingleArray
from fvsviz.kernels.kernel import inlined, kernel
from fvsviz.refinement.attempt import settled
from fvsviz.refinement.budget import Budget, between
from fvsviz.refinement.problem import COST_RANGE, Graph, Problem
from fvsviz.refinement.state import NOISE_MASK, Climate, exponential_noise, new_seed, next_random, penalty, unsigned

COLDEST = 0.07
WIDTHS = (0.03, 0.3)  # of the soft cap, as a share of the vertices that the giant must lose: drawn from this range
LOOKS_PER_MOVE = 16
PROTECTED = 10 * COST_RANGE[1]  # the cost of a vertex that must stay


class Coast(NamedTuple):
    """Mutable. A vertex is in the giant if neither it nor a neighbour is cut off."""

    off: BoolArray
    touched: IntArray  # how many of these are cut off
    near_cost: FloatArray  # of those of them that are in the giant
    near_size: IntArray
    totals: FloatArray  # the cost of the shore, the size of the giant, and the size of what is cut off


def suits(problem: Problem) -> bool:
    """Whether one component alone is over the cap, and by no more than the cap."""
    *rest, largest = np.sort(np.bincount(problem.blocks(np.zeros_like(problem.first)), problem.graph.sizes))[-2:]
    return bool(max(rest, default=0) <= problem.cap < largest <= 2 * problem.cap)


def cut_off(
    problem: Problem,
    start: BoolArray | None,
    hottest: float,
    budget: Budget,
    random: np.random.Generator,
) -> BoolArray:
    """An answer that meets the cap, from `start` or else from the whole network, cooled from `hottest`."""
    graph, cap = problem.graph, problem.cap
    graph = graph._replace(costs=np.minimum(graph.costs, np.float32(PROTECTED)))
    members = _largest_block(problem, np.zeros_like(problem.first))
    coast = _coast(problem, graph, members)
    if start is not None:
        _flip_all(graph, coast, np.flatnonzero(members & ~start & ~_largest_block(problem, start)).astype(np.int32))
    vertices, noise = random.permutation(np.flatnonzero(members)).astype(np.int32), exponential_noise(random)
    best, record, centre = coast.off.copy(), math.inf, float(cap)
    width = max(2.0, between(*WIDTHS, random.random()) * (graph.sizes[members].sum() - cap))
    for along, moves in budget.steps(1.0):
        climate = Climate.soft(between(hottest, COLDEST, along), centre, width)
        sweeps, record = math.ceil(moves * LOOKS_PER_MOVE / len(vertices)), record if along > 0.3 else math.inf
        record = _anneal(graph, coast, climate, vertices, sweeps, noise, new_seed(random), cap, best, record)
        centre = np.clip(centre + 0.1 * (cap - coast.totals[1]), cap - width, cap + width / 2)
        budget.made += math.ceil(sweeps * len(vertices) / LOOKS_PER_MOVE)
    u, v = problem.edges
    shore = (np.bincount(v[best[u]], minlength=len(best)) > 0) & ~best
    return settled(problem, shore & np.isfinite(problem.graph.costs), random)


def _largest_block(problem: Problem, absent: BoolArray) -> BoolArray:
    blocks = problem.blocks(absent)
    return np.equal(blocks, np.bincount(blocks, problem.graph.sizes * ~absent).argmax())


def _coast(problem: Problem, graph: Graph, members: BoolArray) -> Coast:
    """With nothing cut off."""
    (u, v), n = problem.edges, len(members)
    near_cost, near_size = (np.bincount(u, own[v], n) + own for own in (graph.costs, graph.sizes))
    totals = np.array([0.0, graph.sizes[members].sum(), 0.0])
    off, touched = np.zeros(n, np.bool_), np.zeros(n, np.int32)
    return Coast(off, touched, near_cost.astype(np.float64), near_size.astype(np.int32), totals)


@kernel
def _anneal(
    graph: Graph,
    coast: Coast,
    climate: Climate,
    vertices: IntArray,
    sweeps: int,
    noise: SingleArray,
    seed: int,
    cap: int,
    best: BoolArray,
    record: float,
) -> float:
    """Returns the new record: the least cost, with 1 for each vertex over the cap. Its state is copied to `best`."""
    off, totals = coast.off, coast.totals
    for _ in range(sweeps):
        seed = next_random(seed)
        for turn in range(len(vertices)):
            v = unsigned(vertices[turn])
            if off[v]:
                cost, size = _freed(graph, coast, v)
            elif totals[2] + graph.sizes[v] > cap:  # or cutting off everything would cost nothing
                continue
            else:
                cost, size = coast.near_cost[v] - graph.costs[v], -coast.near_size[v]
            change = cost + penalty(climate, totals[1] + size) - penalty(climate, totals[1])
            if change < climate.temperature * noise[unsigned(((seed >> 30) + turn) & NOISE_MASK)]:
                _flip(graph, coast, v)
                score = totals[0] + max(0.0, totals[1] - cap)
                if score + 1e-6 < record:
                    record = score
                    for u in range(len(off)):
                        best[u] = off[u]
    return record


@inlined
def _freed(graph: Graph, coast: Coast, v: int) -> tuple[float, int]:
    """What the cost and the giant gain if `v` is no longer cut off."""
    cost, size = (0.0, graph.sizes[v] + 0) if coast.touched[v] == 1 else (np.float64(graph.costs[v]), 0)
    for link in range(unsigned(graph.starts[v]), unsigned(graph.starts[v + 1])):
        u = unsigned(graph.neighbours[link])
        alone = coast.touched[u] == 1
        cost, size = cost - alone * graph.costs[u], size + alone * graph.sizes[u]
    return cost, size


@inlined
def _flip(graph: Graph, coast: Coast, v: int) -> None:
    sign = -1 if coast.off[v] else 1
    coast.off[v] = sign > 0
    coast.totals[0] -= sign * graph.costs[v]
    coast.totals[2] += sign * graph.sizes[v]
    _touch(graph, coast, v, sign)
    for link in range(unsigned(graph.starts[v]), unsigned(graph.starts[v + 1])):
        _touch(graph, coast, unsigned(graph.neighbours[link]), sign)


@inlined
def _touch(graph: Graph, coast: Coast, v: int, sign: int) -> None:
    coast.touched[v] += sign
    if coast.touched[v] == (sign > 0):  # it has left the giant, or joined it
        cost, size = sign * graph.costs[v], sign * graph.sizes[v]
        coast.totals[0] += cost
        coast.totals[1] -= size
        coast.near_cost[v] -= cost
        coast.near_size[v] -= size
        for link in range(unsigned(graph.starts[v]), unsigned(graph.starts[v + 1])):
            u = unsigned(graph.neighbours[link])
            coast.near_cost[u] -= cost
            coast.near_size[u] -= size


@kernel
def _flip_all(graph: Graph, coast: Coast, vertices: IntArray) -> None:
    for v in vertices:
        _flip(graph, coast, unsigned(v))
