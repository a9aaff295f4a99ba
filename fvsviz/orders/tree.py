"""An order as a tree of cuts: below each removed vertex hang the pieces that its component falls into.

The best order for a tree always cuts the largest piece. Its area is then the sum, over the removed vertices, of the
cost times the size of the piece that the vertex is taken from. So pieces can be improved apart.
"""

from typing import NamedTuple

import numpy as np

from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.kernels.kernel import kernel
from fvsviz.refinement.problem import Graph
from fvsviz.refinement.state import signed, unsigned

NONE = -1
WAITING, MEMBER, CUT = 0, 1, 2


class Tree(NamedTuple):
    """Its nodes are removed vertices, and its leaves are blocks: the pieces within the cap.

    A node or a block is named by where its piece starts in `order`. A node's largest child comes right after it.
    """

    order: IntArray  # all vertices, each piece in one stretch with its removed vertex first
    place: IntArray  # of each vertex: its node, or ~block
    end: IntArray  # of each node and block: where its stretch ends
    size: FloatArray  # of its piece
    parent: IntArray  # the node above, or NONE
    level: IntArray  # of each node: how many are above it
    head: IntArray  # the top of its chain of largest children
    before: FloatArray  # the cost of the nodes above it
    after: FloatArray  # the same with its own
    held: FloatArray  # the size of the blocks right below it
    last: IntArray  # of each block: the removed neighbour that sets it free
    second: IntArray  # the lowest node of its other removed neighbours, or NONE


@kernel
def _join(graph: Graph, cap: int, order: IntArray) -> tuple[IntArray, IntArray, IntArray, IntArray, IntArray]:
    """Put the vertices back, last first. A vertex that makes a piece within the cap joins a block.

    Returns each vertex's block (named by a member; NONE if it is removed), and for each block and removed vertex
    its size, its number of vertices, the removed vertex above it and the second such neighbour.
    """
    starts, neighbours, sizes, _ = graph
    n = len(order)
    role, link_to, block = np.zeros(n, np.uint8), np.empty(n, np.int32), np.full(n, NONE, np.int32)
    load, count, seen = np.empty(n, np.int32), np.empty(n, np.int32), np.full(n, NONE, np.int32)
    above, second = np.full(n, NONE, np.int32), np.full(n, NONE, np.int32)
    near, roots = np.empty(n + 1, np.int32), np.empty(n + 1, np.int32)
    for at in range(n - 1, -1, -1):
        v, n_near, n_roots = unsigned(order[at]), 0, 0
        for link in range(unsigned(starts[v]), unsigned(starts[v + 1])):
            u = unsigned(neighbours[link])
            near[unsigned(n_near)] = u
            n_near += role[u] != WAITING
        load[v], count[v], link_to[v] = sizes[v], 1, v
        for i in range(n_near):
            root = unsigned(near[i])
            if role[root] == MEMBER:
                while link_to[root] != root:
                    link_to[root] = link_to[unsigned(link_to[root])]
                    root = unsigned(link_to[root])
                if above[root] != NONE:
                    second[root] = v if second[root] == NONE else second[root]
                    root = unsigned(above[root])
            while link_to[root] != root:
                link_to[root] = link_to[unsigned(link_to[root])]
                root = unsigned(link_to[root])
            if seen[root] != at:
                seen[root], roots[n_roots] = at, root
                n_roots += 1
                load[v] += load[root]
                count[v] += count[root]
        role[v] = MEMBER if load[v] <= cap else CUT
        for i in range(n_roots):
            root = unsigned(roots[i])
            if role[v] == CUT:
                above[root] = v
            if role[root] == role[v]:
                link_to[root] = v
    for v in order:
        if role[v] == MEMBER:
            block[v] = v if link_to[v] == v else block[link_to[v]]
    return block, load, count, above, second


@kernel
def grow(graph: Graph, cap: int, order: IntArray) -> Tree:
    """The tree of an order of all vertices, in which the protected come last. Needless removals are left out."""
    block, load, count, above, runner_up = _join(graph, cap, order)
    n = len(order)
    largest = np.full(n, NONE, np.int32)
    for v in order:
        if block[v] == NONE and above[v] != NONE and (largest[above[v]] == NONE or load[v] > load[largest[above[v]]]):
            largest[above[v]] = v
    whole, real = np.empty((9, n), np.int32), np.zeros((4, n))
    tree = Tree(
        whole[0], whole[1], whole[2], real[0], whole[3], whole[4], whole[5], real[1], real[2], real[3], whole[6],
        whole[7],
    )  # fmt: skip
    laid, place, end, size, parent, level, head, before, after, held, last, second = tree
    free, free_at_top = whole[8], 0  # the next place in each vertex's stretch
    for v in order:
        up = above[v]
        if block[v] != NONE and block[v] != v:
            laid[free[block[v]]], place[v] = v, place[block[v]]
            free[block[v]] += 1
            continue
        node = NONE if up == NONE else signed(place[up])
        if up == NONE:
            at, free_at_top = free_at_top, free_at_top + count[v]
        elif largest[up] == v:
            at = node + 1
        else:
            at = free[up]
            free[up] += count[v]
        laid[at], end[at], size[at], parent[at], free[v] = v, at + count[v], load[v], node, at + 1
        if block[v] == NONE:
            place[v] = at
            free[v] += 0 if largest[v] == NONE else count[largest[v]]
            head[at] = head[node] if up != NONE and largest[up] == v else at
            level[at], before[at] = (0, 0.0) if up == NONE else (level[node] + 1, after[node])
            after[at] = before[at] + graph.costs[v]
        else:
            place[v], last[at] = ~at, up
            second[at] = NONE if runner_up[v] == NONE else place[runner_up[v]]
            if up != NONE:
                held[node] += load[v]
    return tree


@kernel
def area_of(graph: Graph, tree: Tree) -> float:
    area = 0.0
    for v in range(len(tree.place)):
        if tree.place[v] >= 0:
            area += graph.costs[v] * tree.size[tree.place[v]]
    return area


def cuts(tree: Tree, cap: int = 0) -> IntArray:
    """The vertices removed from pieces of more than `cap`, the largest piece first."""
    nodes = np.sort(tree.place[tree.place >= 0])
    nodes = nodes[tree.size[nodes] > cap]
    return tree.order[nodes[np.argsort(-tree.size[nodes], kind="stable")]]


@kernel
def meeting(parent: IntArray, head: IntArray, a: int, b: int) -> int:
    """The lowest node that is above or at both."""
    while head[a] != head[b]:
        if head[a] > head[b]:
            a = parent[head[a]]
        else:
            b = parent[head[b]]
    return min(a, b)


@kernel
def climb(parent: IntArray, head: IntArray, node: int, steps: int) -> int:
    """The node so many steps up, which must exist."""
    while node - steps < head[node]:
        steps -= node - head[node] + 1
        node = parent[head[node]]
    return node - steps
