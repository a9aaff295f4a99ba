"""The message-passing equations of FBPD and BPD, as sweeps over a factor graph. docs/method.md states them.

Each link holds the message from its vertex, and each factor the sum over its links, so that what a factor sends back
is that sum less the link's own part. BPD runs on the cover `edges`, where this leaves the other end's message.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fvsviz.basics.progress import Progress
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.kernels.arrays import FloatArray, IntArray, Rows
from fvsviz.kernels.kernel import early_kernel, prefetch

HUGE, TINY = 1e200, 1e-200  # products are held within these; the log-odds of a hub past them come from a sum of logs
FLOOR, CEILING = 1e-30, 1e30  # messages stay within single precision, and clear of its slow subnormal numbers
AHEAD = np.uint64(48)  # links between asking for a factor's total and reading it: hides the wait for main memory


class Messages(NamedTuple):
    """Mutable. Row `i` stands for `vertices[i]`, and has the links from `firsts[i]` up to `lasts[i]`."""

    vertices: IntArray
    firsts: NDArray[np.uint32]  # unsigned, which spares numba a test for negative indices on every access
    lasts: NDArray[np.uint32]
    slots: NDArray[np.uint32]  # the place of each link's factor in `totals`
    values: NDArray[Any]  # FBPD: x for each link. BPD: the pair e + r, (1 - e) / (e + r)
    totals: FloatArray  # always double precision: they are differences of large numbers
    penalties: FloatArray  # exp(-beta * cost) for each row
    log_odds: FloatArray  # of removal, for each row; written by a sweep that is asked to score
    incoming: FloatArray  # scratch


@early_kernel
def fbpd_sweep(messages: Messages, n_rows: int, damping: float, score: bool) -> None:
    """Update the messages from each vertex in turn, keeping the share `damping` of the old ones."""
    _, firsts, lasts, slots, values, totals, penalties, log_odds, incoming = messages
    end = np.uint64(len(slots) - 1)
    for row in range(n_rows):
        first, last = np.uint64(firsts[row]), np.uint64(lasts[row])
        product, total = 1.0, 0.0
        for link in range(first, last):
            prefetch(totals, slots[min(link + AHEAD, end)])
            w = 1.0 + abs(totals[slots[link]] - values[link])
            incoming[link - first] = w
            product *= w
            total += w
        removed = penalties[row] * min(product, HUGE)
        if score:
            # At hubs the probability itself rounds to 1, which would rank them all alike.
            log_odds[row] = np.log(removed / total)
            if product > HUGE:
                log_odds[row] = np.log(penalties[row] / total) + _sum_of_logs(incoming, last - first, 1)
        for link in range(first, last):
            w, old = incoming[link - first], np.float64(values[link])
            fresh = min(abs(total - w) * w / (w + removed), CEILING) + FLOOR
            values[link] = damping * old + (1.0 - damping) * fresh
            totals[slots[link]] += np.float64(values[link]) - old


@early_kernel
def bpd_sweep(messages: Messages, n_rows: int, damping: float, score: bool) -> None:
    """The same for Zhou's equations, in which a vertex can also be a root."""
    _, firsts, lasts, slots, values, totals, penalties, log_odds, incoming = messages
    end = np.uint64(len(slots) - 1)
    one, two = np.uint64(1), np.uint64(2)
    for row in range(n_rows):
        first, last = np.uint64(firsts[row]), np.uint64(lasts[row])
        product, total, penalty = 1.0, 1.0, penalties[row]
        for link in range(first, last):
            prefetch(totals, two * slots[min(link + AHEAD, end)])
            slot, at = two * slots[link], two * (link - first)
            free = abs(totals[slot] - values[two * link]) + FLOOR
            parent = abs(totals[slot + one] - values[two * link + one])
            incoming[at], incoming[at + one] = free, parent
            product = max(product * free, TINY)
            total += parent
        if score:
            log_odds[row] = np.log(penalty / (product * total))
            if product <= TINY:
                log_odds[row] = np.log(penalty / total) - _sum_of_logs(incoming, last - first, 2)
        for link in range(first, last):
            slot, at = two * slots[link], two * (link - first)
            # Every term is multiplied by the link's own factor of the product, to save a division.
            empty, present = penalty * incoming[at], product * max(1.0, total - incoming[at + one])
            old_free, old_parent = np.float64(values[two * link]), np.float64(values[two * link + one])
            free, parent = (empty + product) / (empty + present), min(present / (empty + product), CEILING) + FLOOR
            values[two * link] = damping * old_free + (1.0 - damping) * free
            values[two * link + one] = damping * old_parent + (1.0 - damping) * parent
            totals[slot] += np.float64(values[two * link]) - old_free
            totals[slot + one] += np.float64(values[two * link + one]) - old_parent


@early_kernel
def _sum_of_logs(numbers: FloatArray, count: np.uint64, stride: int) -> float:
    total = 0.0
    for i in range(np.int64(count)):
        total += np.log(numbers[i * stride])
    return total


def fresh_messages(
    vertices: IntArray, slots: Rows, sizes: IntArray, penalties: FloatArray, width: int, dtype: type
) -> Messages:
    """Messages of 1 on every link, given each row's slots and each slot's size. `width` is 1 for FBPD, 2 for BPD."""
    return Messages(
        vertices,
        slots.starts[:-1].astype(np.uint32),
        slots.starts[1:].astype(np.uint32),
        slots.values.view(np.uint32),
        np.ones(width * len(slots.values), dtype),
        np.repeat(sizes.astype(np.float64), width),
        penalties,
        np.zeros(len(vertices)),
        np.empty(width * int(slots.sizes.max(initial=0))),
    )


@dataclass(frozen=True, eq=False)
class Settled:
    q0: FloatArray  # the probability that each vertex is removed
    log_z: float  # ln Z; NaN for BPD
    converged: bool
    sweeps: int
    change: float  # the largest change of a message in the last sweep, as a share of 1 + the message
    values: FloatArray  # the messages, in the order of `factor_graph.vertex_factors.values`


def settle(
    factor_graph: FactorGraph,
    beta: float,
    *,
    model: str = "fbpd",
    max_sweeps: int = 500,
    tolerance: float = 1e-9,
    damping: float = 0.3,
    start: Settled | None = None,
    progress: Progress | None = None,
) -> Settled:
    """Sweep the whole factor graph, unpruned and in double precision, until the messages stop moving.

    Exact on a tree. A vertex in no factor is free: it is removed with weight exp(-beta) and stays with weight 1.
    `start` continues from an earlier result, at the same or another beta. The model "bpd" needs the cover `edges`.
    """
    width, sweep = (2, bpd_sweep) if model == "bpd" else (1, fbpd_sweep)
    n, rows = factor_graph.network.n_vertices, factor_graph.vertex_factors
    sizes, penalties = factor_graph.members.sizes, np.full(n, np.exp(-beta))
    messages = fresh_messages(np.arange(n, dtype=np.int32), rows, sizes, penalties, width, np.float64)
    values, totals = messages.values, messages.totals
    if start is not None:
        values[:] = start.values

    def add_up() -> None:  # afresh, since running sums drift when messages span many orders of magnitude
        for part in range(width):
            totals[part::width] = np.bincount(rows.values, values[part::width], factor_graph.n_factors)

    sweeps, change = 0, np.inf
    while sweeps < max_sweeps and change > tolerance:
        if progress:
            progress.update("Passing messages", sweeps / max_sweeps)
        before = values.copy()
        add_up()
        sweep(messages, n, damping, False)
        change = float((np.abs(values - before) / (1 + values)).max(initial=0.0))
        sweeps += 1
    add_up()
    sweep(messages, n, 1.0, True)
    log_odds = np.where(rows.sizes > 0, messages.log_odds, -beta)
    log_z = np.nan
    if model == "fbpd":
        stays = np.maximum(1.0, np.bincount(rows.owners, 1 + np.abs(totals[rows.values] - values), n))
        vertex_terms = np.log(stays) + np.logaddexp(0, log_odds)
        log_z = float(vertex_terms.sum() - ((sizes - 1) * np.log1p(totals)).sum())
    return Settled(np.exp(-np.logaddexp(0, -log_odds)), log_z, change <= tolerance, sweeps, change, values)
