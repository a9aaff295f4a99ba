"""Edge-disjoint cliques of any size, the largest first."""

from typing import NamedTuple

import numpy as np

from fvsviz.covers.oriented import upward_neighbours
from fvsviz.kernels.arrays import BoolArray, IntArray, Rows, offsets
from fvsviz.kernels.kernel import kernel
from fvsviz.run.task import Task

# Pairs looked at before the search from one vertex settles for the largest clique that it has seen. Proving that
# there is no larger one can take exponential time.
EFFORT_PER_SEARCH = 2_000_000
EFFORT_PER_REPORT = 30_000_000


class _Edges(NamedTuple):
    """The edges not yet in a clique: those up from `v` are `lists[starts[v]:ends[v]]`."""

    starts: IntArray
    ends: IntArray
    lists: IntArray


class _Search(NamedTuple):
    """Scratch for the search among the upward neighbours of one vertex, which are numbered from 0."""

    place: IntArray  # the number of each vertex of the network here, or -1
    joined: BoolArray
    candidates: IntArray  # for each depth
    colours: IntArray
    counts: IntArray
    best: IntArray


def largest_cliques_first(task: Task) -> Rows:
    """Each clique is found from its lowest vertex, which keeps a limit on the size that it may still find."""
    n, random = task.network.n_vertices, task.random("cliques")
    up = upward_neighbours(task.network, random.permutation(n))
    edges, limits = _Edges(up.starts, up.starts[1:].copy(), up.values), up.sizes + np.int32(1)
    width = int(limits.max(initial=1))
    search = _Search(
        np.full(n, -1, np.int32),
        np.zeros((width, width), np.bool_),
        np.empty((width, width), np.int32),
        np.empty((width, width), np.int32),
        np.empty(width, np.int32),
        np.empty(width, np.int32),
    )
    members, sizes, filled = np.empty(len(up.values), np.int32), [], 0
    for size in range(width, 2, -1):
        visits = random.permutation(np.flatnonzero(limits == size)).astype(np.int32)
        visited, before = 0, filled
        while visited < len(visits):
            task.progress.update("Finding the largest cliques", 1 - (size - 2) / width)
            visited, filled = _take_cliques(edges, search, limits, visits, visited, members, filled)
        sizes.append(np.full((filled - before) // size, size, np.int32))
    cliques = Rows(offsets(np.concatenate([limits[:0], *sizes])), members[:filled])
    left = np.arange(len(up.values)) < edges.ends[up.owners]
    return cliques + Rows.from_matrix(np.column_stack([up.owners[left], edges.lists[left]]))


@kernel
def _take_cliques(
    edges: _Edges, search: _Search, limits: IntArray, visits: IntArray, visited: int, members: IntArray, filled: int
) -> tuple[int, int]:
    """Take the cliques that reach each visited vertex's limit, then lower the limit to what is left there."""
    starts, ends, lists = edges
    place, best, effort = search.place, search.best, 0
    while visited < len(visits) and effort < EFFORT_PER_REPORT:
        v = visits[visited]
        effort += _look_around(edges, search, v)
        others, spent = _largest_clique(search, ends[v] - starts[v], limits[v] - 1)
        effort += spent
        if others + 1 < limits[v]:
            limits[v] = others + 1
            visited += 1
            continue
        clique = members[filled : filled + others + 1]
        filled += others + 1
        clique[others] = v
        for i in range(others):
            clique[i] = lists[starts[v] + best[i]]
            place[clique[i]] = 0
        for u in clique:
            kept = starts[u]
            for link in range(starts[u], ends[u]):
                lists[kept] = lists[link]
                kept += place[lists[link]] < 0
            ends[u] = kept
        for u in clique:
            place[u] = -1
    return visited, filled


@kernel
def _look_around(edges: _Edges, search: _Search, v: int) -> int:
    """Fill in which upward neighbours of `v` are joined, and list them as candidates, the best joined first."""
    starts, ends, lists = edges
    place, joined, candidates, _, degrees, _ = search
    around = lists[starts[v] : ends[v]]
    effort = len(around) ** 2
    for i in range(len(around)):
        place[around[i]], degrees[i] = i, 0
        for j in range(len(around)):
            joined[i, j] = False
    for i in range(len(around)):
        effort += ends[around[i]] - starts[around[i]]
        for link in range(starts[around[i]], ends[around[i]]):
            j = place[lists[link]]
            if j >= 0:
                joined[i, j] = joined[j, i] = True
                degrees[i] += 1
                degrees[j] += 1
    for i in range(len(around)):
        place[around[i]] = -1
        at = i
        while at and degrees[candidates[0, at - 1]] < degrees[i]:
            candidates[0, at] = candidates[0, at - 1]
            at -= 1
        candidates[0, at] = i
    return effort


@kernel
def _largest_clique(search: _Search, count: int, enough: int) -> tuple[int, int]:
    """Branch and bound: a clique has at most one vertex of each colour. Returns the size of `best`, and the effort."""
    _, joined, candidates, colours, counts, best = search
    counts[0] = count
    depth, found, effort = 0, 0, _colour(joined, candidates[0], colours[0], count)
    while depth >= 0 and found < enough and (effort < EFFORT_PER_SEARCH or not found):
        last = counts[depth] - 1
        if last < 0 or depth + colours[depth, last] <= found:
            depth -= 1
            continue
        counts[depth] = last
        v, common = candidates[depth, last], 0
        for i in range(last):
            candidates[depth + 1, common] = candidates[depth, i]
            common += joined[v, candidates[depth, i]]
        depth += 1
        counts[depth] = common
        effort += last + _colour(joined, candidates[depth], colours[depth], common)
        if depth > found and (common == 0 or depth == enough):
            found = depth
            for i in range(depth):
                best[i] = candidates[i, counts[i]]
    return found, effort


@kernel
def _colour(joined: BoolArray, candidates: IntArray, colours: IntArray, count: int) -> int:
    """Colour greedily from 1 up, and sort the candidates by colour. Returns the effort."""
    done = colour = effort = 0
    while done < count:
        first, colour = done, colour + 1
        for i in range(first, count):
            v, member = candidates[i], first
            while member < done and not joined[v, candidates[member]]:
                member += 1
            effort += 1 + member - first
            if member == done:
                for j in range(i, done, -1):
                    candidates[j] = candidates[j - 1]
                candidates[done], colours[done] = v, colour
                done += 1
    return effort
