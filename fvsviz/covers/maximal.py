"""All maximal cliques, by Bron and Kerbosch's search with a pivot, within a budget."""

import numpy as np

from fvsviz.covers.oriented import upward_neighbours
from fvsviz.errors import InputError
from fvsviz.kernels.arrays import BoolArray, IntArray, LongArray, Rows, offsets
from fvsviz.kernels.kernel import early_kernel
from fvsviz.run.task import Task

# Budgets count work and not time, so that a network is accepted or refused alike on every machine.
MOST_LINKS, MOST_LINKS_PER_EDGE = 4_000_000, 4
MOST_EFFORT, MOST_EFFORT_PER_EDGE = 1_500_000_000, 500
VERTICES_PER_REPORT = 500


def maximal_cliques(task: Task) -> Rows:
    network = task.network
    n = network.n_vertices
    up = upward_neighbours(network, np.arange(n))
    members = np.empty(MOST_LINKS + MOST_LINKS_PER_EDGE * network.n_edges, np.int32)
    sizes = np.empty(len(members) // 2, np.int32)
    tally = np.array([0, 0, MOST_EFFORT + MOST_EFFORT_PER_EDGE * network.n_edges], np.int64)
    local = np.full(n, -1, np.int32)
    for v, lowest in enumerate(np.flatnonzero(up.sizes).tolist()):
        if v % VERTICES_PER_REPORT == 0:
            task.progress.update("Listing maximal cliques", lowest / n)
        around, joined = _neighbourhood(network.starts, network.neighbours, up.starts, up.values, local, lowest)
        if not _list_cliques(lowest, around, joined, members, sizes, tally):
            raise InputError(
                f"This network has too many maximal cliques to use as factors: the search stopped at {tally[0]:,}. "
                "Use the cover cliques:4 (cliques up to 4), which works on any network."
            )
    return Rows(offsets(sizes[: tally[0]]), members[: tally[1]].copy())


@early_kernel
def _neighbourhood(
    starts: IntArray, neighbours: IntArray, up_starts: IntArray, up: IntArray, local: IntArray, lowest: int
) -> tuple[IntArray, BoolArray]:
    """The neighbours of `lowest`, the higher ones first, and which of the higher ones each is joined to."""
    higher, degree = up_starts[lowest + 1] - up_starts[lowest], starts[lowest + 1] - starts[lowest]
    around, joined = np.empty(degree, np.int32), np.zeros((degree, higher), np.bool_)
    for i in range(higher):
        around[i] = up[up_starts[lowest] + i]
        local[around[i]] = i
    count = higher
    for link in range(starts[lowest], starts[lowest + 1]):
        if local[neighbours[link]] < 0:
            around[count] = neighbours[link]
            count += 1
    for i in range(degree):
        for link in range(up_starts[around[i]], up_starts[around[i] + 1]):
            j = local[up[link]]
            if j >= 0:
                joined[i, j] = True
                if i < higher:
                    joined[j, i] = True
    for i in range(higher):
        local[around[i]] = -1
    return around, joined


@early_kernel
def _list_cliques(
    lowest: int, around: IntArray, joined: BoolArray, members: IntArray, sizes: IntArray, tally: LongArray
) -> bool:
    """Append the maximal cliques whose lowest vertex is `lowest`. False if a budget ran out.

    `tally` holds the cliques, the links and the effort left. At each level, `rows` holds the common neighbours of the
    clique so far: before `n_open` those that may still join it, and from there to `n_all` those already dealt with.
    """
    degree, higher = joined.shape
    rows, clique = np.empty((higher + 1, degree), np.int32), np.empty(higher + 1, np.int32)
    n_open, n_all, pivot = (
        np.empty(higher + 1, np.int32),
        np.empty(higher + 1, np.int32),
        np.empty(higher + 1, np.int32),
    )
    for i in range(degree):
        rows[0, i] = i
    level, clique[0], n_open[0], n_all[0], pivot[0] = 0, lowest, higher, degree, -1
    while level >= 0:
        if pivot[level] < 0:
            most = -1
            for i in range(n_all[level] - 1, -1, -1):
                shared = 0
                for j in range(n_open[level]):
                    shared += joined[rows[level, i], rows[level, j]]
                tally[2] -= 1 + n_open[level]
                if shared > most:
                    most, pivot[level] = shared, rows[level, i]
                if most >= n_open[level] - (i <= n_open[level]):  # none of the rest can do better
                    break
        i = n_open[level] - 1
        while i >= 0 and joined[pivot[level], rows[level, i]]:
            i -= 1
        if i < 0:
            level -= 1
            continue
        v = rows[level, i]
        n_open[level] -= 1
        rows[level, i], rows[level, n_open[level]] = rows[level, n_open[level]], v
        count = 0
        for i in range(n_all[level]):
            if i == n_open[level]:
                n_open[level + 1] = count
            rows[level + 1, count] = rows[level, i]
            count += joined[rows[level, i], v]
        tally[2] -= n_all[level]
        clique[level + 1] = around[v]
        if tally[2] < 0 or tally[1] + level + 2 > len(members):
            return False
        if count == 0:
            for i in range(level + 2):
                members[tally[1] + i] = clique[i]
            sizes[tally[0]] = level + 2
            tally[0] += 1
            tally[1] += level + 2
        elif n_open[level + 1]:
            level += 1
            n_all[level], pivot[level] = count, -1
    return True
