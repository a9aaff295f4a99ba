"""FBPD and BPD: sweep the 2-core, remove the vertices most likely to be needed, prune, and repeat."""

from dataclasses import replace

import numpy as np

from fvsviz.basics.progress import Progress
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.two_core import STAYS, Core, remove
from fvsviz.kernels.arrays import FloatArray, IntArray, Rows, offsets
from fvsviz.kernels.heap import drop_top, replace_top
from fvsviz.kernels.kernel import early_kernel, prefetch
from fvsviz.run.strategies import ALGORITHMS
from fvsviz.run.task import Task
from fvsviz.solvers.beliefs import Recorder, record, recorder
from fvsviz.solvers.corehd import highest_core_degree
from fvsviz.solvers.messages import Messages, bpd_sweep, fbpd_sweep, fresh_messages
from fvsviz.solvers.trace import Trace, start_record

DAMPING = 0.3
SWEEPS, EXTRA_SWEEPS_AT_START = 2, 8  # a round
# Old messages can hold on to a choice that earlier removals have made wrong, such as the larger side of a complete
# bipartite piece. So they start afresh whenever the core has shrunk to this share of its links.
RESTART_AT = 0.6
# Messages see only the core, where many vertices are alike. Of those, one with more neighbours in the whole network
# leaves smaller pieces. So the ranking adds this many times the logarithm of the degree, enough to settle near ties.
DEGREE_LEAD = 0.05
DEAR = 0.9  # a quantile. Messages freeze at costs far above the unit, which harms more than noise at those far below
LINK_UPDATES_PER_REPORT = 20_000_000
LARGEST_EXPONENT = 200.0  # of beta times a cost; beyond it a vertex would count as protected


def fbpd(task: Task, factor_graph: FactorGraph) -> Trace:
    return _decimate(task, factor_graph, width=1)


def bpd(task: Task, factor_graph: FactorGraph) -> Trace:
    return _decimate(task, factor_graph, width=2)


def _decimate(task: Task, factor_graph: FactorGraph, width: int) -> Trace:
    share = float(task.options.share)
    core = factor_graph.core_after(task.start)
    order, scores, steps = start_record(task)
    kept = recorder(core, share, task.keep_beliefs)
    penalties, tie_break = _penalties(task, factor_graph), task.random("sweeps").random(len(order))
    leads = DEGREE_LEAD * np.log(np.maximum(task.network.degrees, 1) / task.network.degrees.max(initial=1))
    n_rows = first_size = int(core.size[0])
    links, restart_below = 0, 1
    while n_rows:
        so_far = Trace(factor_graph, order[:steps], scores[:steps])
        task.progress.update("Decimating", 1 - n_rows / first_size, so_far)
        extra = 0
        if links < restart_below:
            messages, factors = core_messages(core, penalties, tie_break, width)
            links, extra = len(messages.slots), EXTRA_SWEEPS_AT_START
            restart_below = int(RESTART_AT * links)
        n_rows, links, steps = _rounds(
            core, messages, factors, leads, kept, n_rows, links, restart_below, share, extra, order, scores, steps
        )
    return Trace(factor_graph, order[:steps].copy(), scores[:steps].copy(), kept.beliefs())


def _penalties(task: Task, factor_graph: FactorGraph) -> FloatArray:
    """The weight of each vertex being removed: exp(-beta * cost), and 0 if it is protected."""
    beta = (ALGORITHMS[task.options.algorithm].beta or 0.0) if task.options.beta is None else task.options.beta
    removable = np.isfinite(task.relative_costs)
    costs = np.where(removable, task.relative_costs, 0) / _unit_of_cost(task, factor_graph)
    return removable * np.exp(-np.minimum(costs * beta, LARGEST_EXPONENT))


def _unit_of_cost(task: Task, factor_graph: FactorGraph) -> float:
    """The cost that β is the price of: that of a dear vertex among those which a greedy run removes.

    Vertices that no answer takes, however dear, then have no say in it.
    """
    if task.options.cost is None:
        return 1.0
    taken = highest_core_degree(replace(task, progress=Progress()), factor_graph).order[len(task.start) :]
    paid = task.relative_costs[taken[task.costs[taken] > 0]]
    return float(np.quantile(paid, DEAR)) if len(paid) else 1.0


def core_messages(core: Core, penalties: FloatArray, tie_break: FloatArray, width: int) -> tuple[Messages, IntArray]:
    """Fresh messages on the core alone, and the factor in each slot.

    Rows go by degree, and at random within a degree: the processor predicts a run of loops of equal length.
    Slots go in the order of first use, which keeps a sweep's reads close together.
    """
    vertices = np.flatnonzero(core.vertex_exit == STAYS).astype(np.int32)
    vertices = vertices[np.argsort(core.vertex_degree[vertices] + tie_break[vertices])]
    starts = offsets(core.vertex_degree[vertices])
    slots, factors = np.empty(starts[-1], np.int32), np.empty(starts[-1] // 2, np.int32)
    factors = factors[: _number_slots(core, vertices, np.full(len(core.factor_degree), -1, np.int32), slots, factors)]
    rows, sizes = Rows(starts, slots), core.factor_degree[factors]
    return fresh_messages(vertices, rows, sizes, penalties[vertices], width, np.float32), factors


@early_kernel
def _number_slots(core: Core, vertices: IntArray, slot_of: IntArray, slots: IntArray, factors: IntArray) -> int:
    starts, links, factor_degree = core.starts, core.factors, core.factor_degree
    n_slots = at = 0
    for row, v in enumerate(vertices):
        soon, later = vertices[min(row + 2, len(vertices) - 1)], vertices[min(row + 8, len(vertices) - 1)]
        prefetch(links, starts[later])
        for link in range(starts[soon], starts[soon + 1]):
            prefetch(factor_degree, links[link])
            prefetch(slot_of, links[link])
        for link in range(starts[v], starts[v + 1]):
            factor = links[link]
            if factor_degree[factor] >= 2:
                if slot_of[factor] < 0:
                    slot_of[factor], factors[n_slots] = n_slots, factor
                    n_slots += 1
                slots[at] = slot_of[factor]
                at += 1
    return n_slots


@early_kernel
def _prune(core: Core, messages: Messages, factors: IntArray, n_rows: int, width: int) -> tuple[int, int]:
    """Drop the rows and links that have left the core, and count those that stay."""
    vertices, firsts, lasts, slots, values, totals, penalties, _, _ = messages
    vertex_exit, vertex_degree, factor_degree = core.vertex_exit, core.vertex_degree, core.factor_degree
    rows, links = 0, np.int64(0)
    for row in range(n_rows):
        later = vertices[min(row + 24, n_rows - 1)]
        prefetch(vertex_exit, later)
        prefetch(vertex_degree, later)
        v, first, last = vertices[row], np.int64(firsts[row]), np.int64(lasts[row])
        if vertex_exit[v] != STAYS:
            for link in range(first, last):
                for part in range(width):
                    totals[width * slots[link] + part] -= values[width * link + part]
            continue
        if last - first > vertex_degree[v]:
            for link in range(first, last):
                prefetch(factor_degree, factors[slots[link]])
        at = last
        while last - first > vertex_degree[v]:
            at -= 1
            if factor_degree[factors[slots[at]]] < 2:
                last -= 1
                slots[at] = slots[last]
                for part in range(width):
                    values[width * at + part] = values[width * last + part]
        vertices[rows], firsts[rows], lasts[rows], penalties[rows] = v, first, last, penalties[row]
        rows += 1
        links += last - first
    return rows, int(links)


@early_kernel
def _rounds(
    core: Core,
    messages: Messages,
    factors: IntArray,
    leads: FloatArray,
    kept: Recorder,
    n_rows: int,
    links: int,
    restart_below: int,
    share: float,
    extra_sweeps: int,
    order: IntArray,
    scores: FloatArray,
    steps: int,
) -> tuple[int, int, int]:
    """Decimate until a restart or a report is due. Returns the rows, links and steps."""
    effort, width = 0, len(messages.values) // len(messages.slots)
    while n_rows and links >= restart_below and effort < LINK_UPDATES_PER_REPORT:
        sweeps = SWEEPS + (extra_sweeps if effort == 0 else 0)
        for sweep in range(sweeps):
            if width == 1:
                fbpd_sweep(messages, n_rows, DAMPING, sweep == sweeps - 1)
            else:
                bpd_sweep(messages, n_rows, DAMPING, sweep == sweeps - 1)
        effort += sweeps * links
        record(kept, core, messages.vertices[:n_rows], messages.log_odds, steps)
        rows = _highest(messages.log_odds[:n_rows], messages.vertices, leads, max(1, int(share * n_rows)))
        if len(rows) == 0:  # only protected vertices are left
            return 0, 0, steps
        for row in rows:
            v = messages.vertices[row]
            if core.vertex_exit[v] == STAYS:
                order[steps], scores[steps] = v, messages.log_odds[row]
                steps += 1
                remove(core, v, steps)
        n_rows, links = _prune(core, messages, factors, n_rows, width)
    return n_rows, links, steps


@early_kernel
def _highest(scores: FloatArray, vertices: IntArray, leads: FloatArray, count: int) -> IntArray:
    """The `count` rows that score highest, and above minus infinity, with their vertex's lead. No lead is above 0."""
    keys, items, best = np.empty(count), np.empty(count, np.int32), np.empty(count, np.int32)
    for i in range(count):
        keys[i], items[i] = -np.inf, -1
    for i in range(len(scores) - 1, -1, -1):  # the high ones are mostly at the end, among the high degrees
        if scores[i] > keys[0] and scores[i] + leads[vertices[i]] > keys[0]:
            replace_top(keys, items, count, scores[i] + leads[vertices[i]], np.int32(i))  # type: ignore[arg-type]
    size = found = count
    while size:
        best[size - 1] = items[0]
        found -= items[0] < 0
        size = drop_top(keys, items, size)
    return best[:found]
