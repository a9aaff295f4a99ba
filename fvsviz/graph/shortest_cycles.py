"""The k shortest simple cycles of an undirected graph.

The nodes are ranked, hubs first. A cycle is written from its best-ranked node, the root, towards the lower-numbered of
the root's two neighbours on it. So each link heads its own family of cycles, whose shortest one is a shortest path.
When a cycle is listed, the rest of its family is split by where it first leaves that cycle (Lawler's method).
"""

import heapq
from itertools import count
from typing import NamedTuple

import numpy as np

from fvsviz.basics.progress import Progress
from fvsviz.kernels.arrays import BoolArray, IntArray, LongArray, Rows
from fvsviz.kernels.kernel import early_kernel

STAGE = "Finding loops"
NONE, LONGER = 0, -1  # in place of a length: the family has no cycle, or none within the bound
BATCH = 512  # links tried between two looks at the bound and at the stop button


class Search(NamedTuple):
    """The graph, and scratch space for paths in it."""

    starts: IntArray
    neighbours: IntArray
    rank: IntArray  # -1 for a node that is on no cycle
    chordless: bool
    marks: LongArray  # `clock + side` once reached from that side, `clock + 2` if blocked
    clock: LongArray
    parents: IntArray
    queues: IntArray  # a row for each side: 0 grows from the end of the prefix, 1 from the root
    path: IntArray  # the prefix going in, the cycle coming out
    banned: IntArray  # nodes that may not come next after the prefix


class Family(NamedTuple):
    """The cycles that begin with `cycle[:fixed]` and go on to none of `banned`."""

    length: int  # of its shortest cycle if solved, else a lower bound
    unsolved: bool
    ticket: int
    cycle: list[int]
    fixed: int
    banned: list[int]


def shortest_cycles(
    graph: Rows,
    usable: BoolArray,
    limit: int,
    progress: Progress,
    *,
    through: int | None = None,
    chordless: bool = False,
    lengths: range | None = None,
) -> list[list[int]]:
    """Up to `limit` cycles of the `usable` nodes, shortest first. Chordless ones have four nodes or more.

    `lengths` ends at the longest that is wanted. Its start and step, which save time, must skip no length that occurs.
    """
    if limit <= 0 or not usable.any() or (through is not None and not usable[through]):
        return []
    search, links = _prepare(graph, usable, through, chordless)
    lengths = lengths or range(3 + chordless, len(graph) + 2)
    links, shortest = _best_links(search, links, limit, lengths, progress)
    bound = int(shortest[-1]) if len(shortest) == limit else lengths.stop - 1
    forks = np.bincount(graph.owners[usable[graph.values]], minlength=len(graph)) > 2
    tickets, cycles = count(), list[list[int]]()
    heap = [_solve(search, Family(0, True, next(tickets), link, 2, []), bound) for link in links.tolist()]
    while heap and len(cycles) < limit:
        progress.update(STAGE, len(cycles) / limit)
        family = heapq.heappop(heap)
        if family.unsolved:
            if (family := _solve(search, family, bound)).length > 0:
                heapq.heappush(heap, family)
            continue
        cycle = family.cycle
        cycles.append(cycle)
        for fixed in range(family.fixed, len(cycle) + (not chordless)):
            if forks[cycle[fixed - 1]]:
                banned = [cycle[fixed % len(cycle)], *(family.banned if fixed == family.fixed else ())]
                heapq.heappush(heap, Family(len(cycle), True, next(tickets), cycle, fixed, banned))
    return cycles


def _prepare(graph: Rows, usable: BoolArray, through: int | None, chordless: bool) -> tuple[Search, IntArray]:
    """The search, and the links that head a family. They are shuffled, so that ties come from all over the graph."""
    n, random = len(graph), np.random.default_rng(0)
    weight = graph.sizes + random.random(n)
    if through is not None:
        weight[through] = np.inf
    rank = np.empty(n, np.int32)
    rank[np.argsort(-weight)] = np.arange(n)
    rank[~usable] = -1
    roots = graph.owners
    heads = np.flatnonzero(
        (usable[roots] if through is None else roots == through) & (rank[graph.values] > rank[roots])
    )
    random.shuffle(heads)
    parents, path, banned = np.empty((3, n + 1), np.int32)
    marks, clock, queues = np.zeros(n, np.int64), np.zeros(1, np.int64), np.empty((2, n), np.int32)
    search = Search(graph.starts, graph.values, rank, chordless, marks, clock, parents, queues, path, banned)
    return search, np.column_stack([roots[heads], graph.values[heads]])


def _best_links(
    search: Search, links: IntArray, limit: int, lengths: range, progress: Progress
) -> tuple[IntArray, IntArray]:
    """The `limit` links whose families have the shortest cycles, with those lengths, by searching ever deeper."""
    best, shortest = links[:0], np.empty(0, np.int32)
    while len(links) and len(best) < limit and lengths:
        stride = min(len(lengths), max(1, lengths.start // lengths.step // 3))
        answers = np.full(len(links), LONGER, np.int32)
        for first in range(0, len(links), BATCH):
            bound = lengths[stride - 1] if len(best) < limit else int(shortest[-1]) - lengths.step
            if bound < lengths.start:
                break
            progress.update(STAGE, first / len(links))
            batch, found = links[first : first + BATCH], answers[first : first + BATCH]
            _measure(search, batch, bound, found)
            best, shortest = np.concatenate([best, batch[found > 0]]), np.concatenate([shortest, found[found > 0]])
            kept = np.argsort(shortest, kind="stable")[:limit]
            best, shortest = best[kept], shortest[kept]
        links, lengths = links[answers == LONGER], lengths[stride:]
    return best, shortest


def _solve(search: Search, family: Family, bound: int) -> Family:
    search.path[: family.fixed] = family.cycle[: family.fixed]
    search.banned[: len(family.banned)] = family.banned
    length = _close(search, family.fixed, len(family.banned), bound)
    return family._replace(length=length, unsolved=False, cycle=search.path[: max(length, 0)].tolist())


@early_kernel
def _measure(search: Search, links: IntArray, bound: int, lengths: IntArray) -> None:
    for i in range(len(links)):
        search.path[0], search.path[1] = links[i, 0], links[i, 1]
        lengths[i] = _close(search, np.int64(2), np.int64(0), bound)  # type: ignore[arg-type]


@early_kernel
def _block(search: Search, fixed: int, n_banned: int) -> None:
    """Start a new search, with the nodes blocked that the rest of the cycle cannot use."""
    starts, neighbours, _, chordless, marks, clock, _, _, path, banned = search
    clock[0] += 4
    blocked, root, second = clock[0] + 2, path[0], path[1]
    if chordless:  # with every chord to the prefix ruled out, a shortest path has none
        for place in range(1, max(2, fixed - 1)):
            for link in range(starts[path[place]], starts[path[place] + 1]):
                marks[neighbours[link]] = blocked if fixed > 2 else blocked + 1
        for link in range(starts[root], starts[root + 1]):
            if neighbours[link] < second or marks[neighbours[link]] == blocked + 1:
                marks[neighbours[link]] = blocked
    for i in range(n_banned):
        marks[banned[i]] = blocked
    for place in range(1, fixed):
        marks[path[place]] = blocked


@early_kernel
def _close(search: Search, fixed: int, n_banned: int, bound: int) -> int:
    """Extend `path[:fixed]` to its family's shortest cycle, searching from both ends. Returns the cycle's length."""
    starts, neighbours, rank, chordless, marks, clock, parents, queues, path, banned = search
    _block(search, fixed, n_banned)
    now, root, second, tip = clock[0], path[0], path[1], path[fixed - 1]
    floor = rank[root]
    head, tail, work = 0, 0, 0
    for link in range(starts[tip], starts[tip + 1]):
        node = neighbours[link]
        if marks[node] == now + 2:
            continue
        if node == root and tip > second:
            return fixed
        if rank[node] > floor:
            marks[node], parents[node], queues[0, tail] = now, -1, node
            tail += 1
            work += starts[node + 1] - starts[node]
    for i in range(0 if chordless else n_banned):  # they may still come later
        marks[banned[i]] = 0
    marks[root], parents[root], queues[1, 0] = now + 1, -1, root
    side, other_head, other_tail, other_work = 0, 0, 1, starts[root + 1] - starts[root]
    for length in range(fixed + 1, bound + 1):
        if head == tail or other_head == other_tail:
            return NONE
        if other_work < work:
            side, head, tail, other_head, other_tail, other_work = 1 - side, other_head, other_tail, head, tail, work
        first, head, work = head, tail, 0
        for place in range(first, head):
            node = queues[side, place]
            for link in range(starts[node], starts[node + 1]):
                near = neighbours[link]
                if (node == root and near < second) or (near == root and node < second):
                    continue
                if marks[near] == now + 1 - side:
                    _write(search, fixed, length, near if side else node, node if side else near)
                    return length
                if rank[near] > floor and not now <= marks[near] <= now + 2:
                    marks[near], parents[near], queues[side, tail] = now + side, node, near
                    tail += 1
                    work += starts[near + 1] - starts[near]
    return LONGER


@early_kernel
def _write(search: Search, fixed: int, length: int, ahead: int, behind: int) -> None:
    """Fill in the cycle from where the two sides met: `ahead` leads back to the prefix, `behind` on to the root."""
    parents, path = search.parents, search.path
    meeting, node = fixed, ahead
    while parents[node] >= 0:
        meeting, node = meeting + 1, parents[node]
    for place in range(meeting, fixed - 1, -1):
        path[place], ahead = ahead, parents[ahead]
    for place in range(meeting + 1, length):
        path[place], behind = behind, parents[behind]
