"""Annealing on the tree of cuts.

For a few sweeps the tree is a fixed scaffold, on which vertices change places. A vertex at a node pays its cost times
the size of that piece, and its size times the cost of the nodes above. That is exact for one move, and nearly so for
many. The ends of an edge must stay one above the other, or in one block. Then the tree is grown afresh.
"""

import numpy as np

from fvsviz.graph.components import find
from fvsviz.kernels.arrays import IntArray, SingleArray
from fvsviz.kernels.kernel import kernel
from fvsviz.orders.tree import NONE, Tree, area_of, climb, grow, meeting
from fvsviz.refinement.problem import Graph
from fvsviz.refinement.state import NOISE_MASK, next_random, signed, unsigned

SWEEPS = 4  # on one scaffold
BRANCH_ROUNDS = 0.25  # the share of scaffolds on which only whole branches move
LINKS_PER_MOVE = 10  # reading so many takes about as long as a move of refinement
TRADING_HEAT = 0.5  # for a vertex that sinks into a branch and lifts others in its place, which shifts a large cut


@kernel
def _some_steps(most: int, seed: int) -> int:
    """From 0 to `most`, with short distances the likelier."""
    share = (seed >> 24 & 0xFFF) / 4096
    return int((most + 1) * share * share)


@kernel
def _sweeps(graph: Graph, tree: Tree, cap: int, heat: float, order_heat: float, noise: SingleArray, seed: int) -> int:
    """Each removed vertex tries another node, or to come back in a block. Returns the links read.

    Neighbours that stand in the way rise to the node where the two branches meet. A neighbouring block follows the
    vertex instead, if that is cheaper.
    """
    starts, neighbours, sizes, costs = graph
    order, place, end, size, parent, level, head, before, after, held, last, second = tree
    n, read, turn = len(order), 0, 0
    merged, seen = np.arange(2 * n, dtype=np.int32), np.zeros(2 * n, np.int64)
    near, follow, evict = np.empty(n, np.int32), np.empty(2 * n), np.empty(2 * n)
    # A block that a vertex founds is named n + the vertex.
    load, hook = np.concatenate((size, size)), np.concatenate((parent, parent))
    last, second = np.concatenate((last, last)), np.concatenate((second, second))
    founded, waiting = np.zeros(n, np.bool_), np.empty(n + 1, np.int32)
    for _ in range(SWEEPS):
        n_waiting = 0
        for v in range(n):
            waiting[unsigned(n_waiting)] = v
            n_waiting += place[v] >= 0
        for i in range(n_waiting):
            v = unsigned(waiting[i])
            first, stop, old = signed(starts[v]), signed(starts[v + 1]), signed(place[v])
            if first == stop:
                continue
            seed = next_random(seed)
            new = signed(place[unsigned(neighbours[first + ((seed >> 24) * (stop - first) >> 24)])])
            seed = next_random(seed)
            kind = seed >> 45
            returns = kind < 3 and sizes[v] <= cap and not founded[v]
            if new < 0:
                b = find(merged, ~new)
                new = second[b] if last[b] == v else hook[b]
                new = old if new == NONE else new
            if kind >= 6:
                new = climb(parent, head, old, _some_steps(level[old], seed))
            elif kind >= 4 and new > old:
                new = climb(parent, head, new, level[new] - level[old] - _some_steps(level[new] - level[old], seed))
            if new == old and not returns:
                continue
            seed = next_random(seed)
            luck, lifts = noise[seed >> 34], False
            allowed = (heat if returns else order_heat) * size[min(old, new)] * luck
            extra = 0.0 if returns else TRADING_HEAT * heat * max(0.0, size[old] - size[new]) * luck
            change = sizes[v] * (after[new] - costs[v] if returns else before[new]) - sizes[v] * before[old]
            change += costs[v] * ((0.0 if returns else size[new]) - size[old])
            hope = held[old] * max(0.0, after[old] - after[new])  # the most that blocks can gain by rising with it
            turn, n_near, room, link, new_end = turn + 1, 0, cap - sizes[v], first, end[new]
            while link < stop and change - hope < allowed + extra:
                u = unsigned(neighbours[unsigned(link)])
                link += 1
                at = signed(place[u])
                if at >= 0:
                    if new >= end[unsigned(at)] or (at > new and (returns or at >= new_end)):
                        to = meeting(parent, head, at, new)
                        lifts = True
                        change += costs[u] * (size[to] - size[at]) + sizes[u] * (before[to] - before[at])
                    continue
                b = unsigned(~at)
                while merged[b] != b:
                    b = unsigned(merged[b])
                other = signed(second[b] if last[b] == v else hook[b])
                if seen[b] != turn:
                    seen[b], near[n_near], follow[b], evict[b] = turn, b, np.inf, 0.0
                    n_near += 1
                    if other == NONE or other <= new < end[other]:
                        if not returns or load[b] <= room:
                            follow[b] = load[b] * (after[new] - after[hook[b]])
                    elif new < other < new_end and not returns:
                        follow[b] = load[b] * (after[other] - after[hook[b]])
                    paid = 0.0
                else:
                    paid = min(follow[b], evict[b])
                    if follow[b] <= evict[b]:
                        continue
                if follow[b] <= 0:
                    evict[b] = np.inf
                else:
                    to = meeting(parent, head, signed(hook[b]), new)
                    evict[b] += costs[u] * size[to] + sizes[u] * (before[to] - after[hook[b]])
                if returns and follow[b] <= evict[b]:
                    if load[b] <= room:
                        room -= int(load[b])
                    elif evict[b] < np.inf:
                        follow[b] = np.inf
                change += min(follow[b], evict[b]) - paid
            read += link - first + LINKS_PER_MOVE // 2
            if link < stop or not change < allowed + lifts * extra or (returns and room < 0):
                continue

            for link in range(first, stop):
                u = unsigned(neighbours[link])
                at = signed(place[u])
                if at >= 0:
                    if new >= end[at] or (at > new and (returns or at >= new_end)):
                        place[u] = meeting(parent, head, at, new)
                else:
                    b = find(merged, ~at)
                    if follow[b] > evict[b]:
                        place[u] = meeting(parent, head, signed(hook[b]), new)
                        load[b] -= sizes[u]
                        second[b] = max(second[b], place[u])
            home = n + v
            for j in range(n_near):
                b = unsigned(near[j])
                if follow[b] > evict[b]:
                    if last[b] == v:
                        hook[b], last[b] = second[b], NONE
                elif returns:
                    merged[b] = home
                elif last[b] == v:
                    hook[b], last[b] = max(second[b], new), v if new >= second[b] else NONE
                elif new > hook[b]:
                    hook[b], second[b], last[b] = new, hook[b], v
                else:
                    second[b] = max(second[b], new)
            if returns:
                place[v], founded[v] = ~home, True
                load[home], hook[home], second[home], last[home] = cap - room, new, new, NONE
            else:
                place[v] = new
    return read


@kernel
def _promote(graph: Graph, tree: Tree, blocks: bool, heat: float, noise: SingleArray, seed: int) -> int:
    """Each block, or else each side branch, tries to be cut off earlier: the vertices around it rise together."""
    starts, neighbours, sizes, costs = graph
    order, place, end, size, parent, level, head, before, after, _, last, second = tree
    n, read = len(order), 0
    seen, rising, kinds = np.full(n, NONE, np.int32), np.empty(n, np.int32), place[order]
    for piece in range(n):
        if kinds[piece] != (~piece if blocks else piece) or parent[piece] == NONE:
            continue
        seed = next_random(seed)
        if not blocks and head[piece] != piece and (seed >> 24) * level[piece] >> 24 > 1:
            continue
        old = signed(parent[piece])
        seed = next_random(seed)
        new = climb(parent, head, old, _some_steps(level[old], seed))
        if seed >> 47:
            v = order[piece + ((seed >> 8 & 0xFFFF) * (end[piece] - piece) >> 16)]
            at = place[neighbours[starts[v] + ((seed >> 24 & 0xFFFF) * (starts[v + 1] - starts[v]) >> 16)]]
            new = at if 0 <= at < old else new
        if new == old:
            continue
        seed = next_random(seed)
        allowed = heat * size[new] * noise[seed >> 34 & NOISE_MASK]
        change, n_rising = size[piece] * (before[new] - after[old]), 0
        for v in order[piece : end[piece]]:
            for link in range(unsigned(starts[v]), unsigned(starts[v + 1])):
                u = unsigned(neighbours[link])
                at = place[u]
                if new <= at < piece and seen[u] != piece:
                    seen[u], rising[n_rising] = piece, u
                    n_rising += 1
                    change += costs[u] * (size[new] - size[at] + size[piece]) + sizes[u] * (before[new] - before[at])
            read += starts[v + 1] - starts[v] + LINKS_PER_MOVE // 2
            if change >= allowed:
                break
        if change < allowed:
            for u in rising[:n_rising]:
                place[u] = new
            if blocks:
                parent[piece], second[piece], last[piece] = new, new, NONE
    return read


@kernel
def _read_off(tree: Tree) -> IntArray:
    """The order that the places stand for. Newcomers to a node go before its own vertex, and blocks go last."""
    order, place = tree.order, tree.place
    n = len(order)
    keys, firsts, result = np.empty(n, np.int32), np.zeros(2 * n + 2, np.int32), np.empty(n, np.int32)
    for at in range(n):
        node = place[order[at]]
        keys[at] = 2 * n if node < 0 else 2 * node + (node == at)
        firsts[keys[at] + 1] += 1
    for key in range(2 * n):
        firsts[key + 1] += firsts[key]
    for at in range(n):
        result[firsts[keys[at]]] = order[at]
        firsts[keys[at]] += 1
    return result


@kernel
def shake(
    graph: Graph,
    cap: int,
    order: IntArray,
    heat: float,
    order_heat: float,
    noise: SingleArray,
    moves: int,
    seed: int,
    best: IntArray,
    record: float,
) -> tuple[int, float]:
    """Make `moves` moves or a few more on `order`. Returns how many, and the new record.

    An order whose area is under `record` is copied to `best`. The heats are shares of the size of a piece.
    """
    read = 0
    while read < moves * LINKS_PER_MOVE:
        tree = grow(graph, cap, order)
        read += len(graph.neighbours) // 2 + 3 * len(order) + 10 * LINKS_PER_MOVE
        area = area_of(graph, tree)
        if area < record:
            record = area
            for at in range(len(order)):
                best[at] = order[at]
        seed = next_random(seed)
        blocks = seed >= BRANCH_ROUNDS * 2**48
        read += _promote(graph, tree, blocks, order_heat, noise, seed ^ seed >> 17)
        if blocks:
            read += _sweeps(graph, tree, cap, heat, order_heat, noise, seed ^ seed >> 19)
        for at, v in enumerate(_read_off(tree)):
            order[at] = v
    return read // LINKS_PER_MOVE, record
