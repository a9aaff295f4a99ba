"""The shortest cycle through a link of an undirected graph, found by searching from both of its ends."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fvsviz.kernels.arrays import IntArray, LongArray, Rows
from fvsviz.kernels.kernel import early_kernel

Codes = NDArray[np.uint64]


class Search(NamedTuple):
    """The graph, and scratch space for paths in it. One search serves one thread."""

    starts: IntArray
    neighbours: IntArray
    marks: LongArray  # `clock + side` once reached from that side
    clock: LongArray
    effort: LongArray  # one number: the links read so far
    parents: IntArray
    queues: IntArray  # a row for each side
    meeting: IntArray  # the two nodes at which the sides last met


def new_search(graph: Rows) -> Search:
    n = len(graph)
    marks, clock, effort = (np.zeros(size, np.int64) for size in (n, 1, 1))
    parents, queues, meeting = np.empty(n, np.int32), np.empty((2, n), np.int32), np.empty(2, np.int32)
    return Search(graph.starts, graph.values, marks, clock, effort, parents, queues, meeting)


def cycle_through(search: Search, one: int, other: int) -> list[int]:
    """The nodes of a shortest cycle that goes from `one` to its neighbour `other` and on round. Empty if none does."""
    if not _meet(search, np.int32(one), np.int32(other)):  # type: ignore[arg-type]
        return []
    back, forth = (_to_root(search.parents, node) for node in search.meeting.tolist())
    return [one, *reversed(forth), *back[:-1]]


def _to_root(parents: IntArray, node: int) -> list[int]:
    path = [node]
    while (node := int(parents[node])) >= 0:
        path.append(node)
    return path


def cycle_codes(graph: Rows, ends: IntArray) -> Codes:
    """A code for each link, given as its two ends: 0 if it is on no cycle, and equal for links on the same cycles.

    So one search does for a whole chain, or ring of clusters, and none is spent on a bridge. Each link outside a
    spanning forest draws 64 random bits, and a link of the forest has the XOR of those whose cycle passes it.
    """
    codes = np.random.default_rng(0).integers(1, 2**64, len(ends), np.uint64)
    parents, order = np.full(len(graph), -1, np.int32), np.empty(len(graph), np.int32)
    _span(graph.starts, graph.values, parents, order)
    _spread(ends, parents, order, codes, np.zeros(len(graph), np.uint64))
    return codes


@early_kernel
def _span(starts: IntArray, neighbours: IntArray, parents: IntArray, order: IntArray) -> None:
    """A breadth-first forest, in which a root is its own parent, and the order in which it reached the nodes."""
    head = tail = 0
    for root in range(len(parents)):
        if parents[root] < 0:
            parents[root] = order[tail] = root
            tail += 1
        while head < tail:
            node = order[head]
            head += 1
            for link in range(starts[node], starts[node + 1]):
                if parents[neighbours[link]] < 0:
                    parents[neighbours[link]], order[tail] = node, neighbours[link]
                    tail += 1


@early_kernel
def _spread(ends: IntArray, parents: IntArray, order: IntArray, codes: Codes, below: Codes) -> None:
    for link in range(len(ends)):
        one, other = ends[link, 0], ends[link, 1]
        if parents[one] != other and parents[other] != one:
            below[one] ^= codes[link]
            below[other] ^= codes[link]
    for node in order[::-1]:
        below[parents[node]] ^= below[node]
    for link in range(len(ends)):
        one, other = ends[link, 0], ends[link, 1]
        if parents[one] == other:
            codes[link] = below[one]
        elif parents[other] == one:
            codes[link] = below[other]


@early_kernel
def measure(search: Search, ends: IntArray, lengths: IntArray, done: int, effort: int) -> int:
    """Fill in `lengths` from the link `done` on, until the search's effort reaches `effort`. Returns how far it got."""
    while done < len(ends) and search.effort[0] < effort:
        lengths[done] = _meet(search, ends[done, 0], ends[done, 1])
        done += 1
    return done


@early_kernel
def _meet(search: Search, one: int, other: int) -> int:
    """The nodes on a shortest cycle through the link, or 0. Each round widens the side that has fewer links to read."""
    starts, neighbours, marks, clock, effort, parents, queues, meeting = search
    clock[0] += 2
    now = clock[0]
    marks[one], parents[one], queues[0, 0] = now, -1, one
    marks[other], parents[other], queues[1, 0] = now + 1, -1, other
    side, head, tail, work = 0, 0, 1, np.int64(starts[one + 1] - starts[one])
    far_head, far_tail, far_work = 0, 1, np.int64(starts[other + 1] - starts[other])
    length = 1
    while head < tail:
        if far_work < work:
            side, head, tail, far_head, far_tail, far_work = 1 - side, far_head, far_tail, head, tail, work
        first, head, work, length = head, tail, np.int64(0), length + 1
        for place in range(first, head):
            node = queues[side, place]
            effort[0] += starts[node + 1] - starts[node]
            for link in range(starts[node], starts[node + 1]):
                near = neighbours[link]
                if marks[near] < now:
                    marks[near], parents[near], queues[side, tail] = now + side, node, near
                    tail += 1
                    work += starts[near + 1] - starts[near]
                elif marks[near] != now + side and (parents[node] >= 0 or parents[near] >= 0):  # not the link itself
                    meeting[side], meeting[1 - side] = node, near
                    return length
    return 0
