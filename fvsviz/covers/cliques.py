"""Random edge-disjoint cliques up to a size: the paper's G3 and G4."""

import numpy as np

from fvsviz.covers.oriented import upward_neighbours
from fvsviz.kernels.arrays import ByteArray, FloatArray, IntArray, Rows
from fvsviz.kernels.kernel import early_kernel, prefetch
from fvsviz.run.task import Task

# List entries read before the search through one edge is given up. Only nearly complete multipartite networks get
# there, where proving that no large clique is left takes exponential time; the edge goes to a smaller clique.
EFFORT_PER_EDGE = 2_000_000
EFFORT_PER_REPORT = 50_000_000


def edge_disjoint_cliques(task: Task, size: str) -> Rows:
    return cliques_between(task, Rows.from_lists([]), int(size))


def cliques_between(task: Task, clusters: Rows, size: int = 4) -> Rows:
    """The disjoint `clusters`, then cliques on the other edges: of `size` while there are any, and so on down to 2."""
    n, random = task.network.n_vertices, task.random("cliques")
    group = np.arange(n, dtype=np.int32)
    group[clusters.values] = n + clusters.owners
    up = upward_neighbours(task.network, random.permutation(n), group)
    starts, ends, lists = up.starts, up.starts[1:].copy(), up.values
    _shuffle_rows(starts, lists, random.random(len(lists)))
    depth, candidates = np.zeros(n, np.uint8), np.empty((size, up.sizes.max(initial=0) + 1), np.int32)
    factors = clusters
    for k in range(size, 2, -1):
        visits = random.permutation(np.flatnonzero(ends - starts[:-1] >= k - 1)).astype(np.int32)
        found = np.empty((len(lists) // (k * (k - 1) // 2) + 1, k), np.int32)
        visited = count = 0
        while visited < len(visits):
            task.progress.update(f"Finding cliques of {k}", visited / len(visits))
            visited, count = _take_cliques(starts, ends, lists, depth, candidates, visits, visited, found, count)
        factors += Rows.from_matrix(found[:count])
    owners = up.owners
    left = np.flatnonzero(np.arange(len(lists)) < ends[owners])
    return factors + Rows.from_matrix(np.column_stack([owners[left], lists[left]]))


@early_kernel
def _shuffle_rows(starts: IntArray, lists: IntArray, chances: FloatArray) -> None:
    for v in range(len(starts) - 1):
        for i in range(starts[v] + 1, starts[v + 1]):
            j = starts[v] + int(chances[i] * (i - starts[v] + 1))
            lists[i], lists[j] = lists[j], lists[i]


@early_kernel
def _take_cliques(
    starts: IntArray,
    ends: IntArray,
    lists: IntArray,
    depth: ByteArray,
    candidates: IntArray,
    visits: IntArray,
    visited: int,
    found: IntArray,
    count: int,
) -> tuple[int, int]:
    """Look for a clique through each edge of each vertex visited, add it to `found` and delete its edges.

    A depth-first search: `candidates[d]` holds the common neighbours of the first d members, and `depth[w]` is the
    deepest level at which w is a candidate.
    """
    k = found.shape[1]
    sizes, cursor, clique = np.empty(k, np.int32), np.empty(k, np.int32), np.empty(k, np.int32)
    effort = 0
    while visited < len(visits) and effort < EFFORT_PER_REPORT:
        lowest = clique[0] = visits[visited]
        visited += 1
        later, soon = visits[min(visited + 5, len(visits) - 1)], visits[min(visited + 2, len(visits) - 1)]
        prefetch(starts, later)
        prefetch(ends, later)
        prefetch(lists, starts[soon])
        following = visits[min(visited, len(visits) - 1)]
        for link in range(starts[following], ends[following]):
            prefetch(starts, lists[link])
            prefetch(ends, lists[link])
            prefetch(depth, lists[link])
        sizes[1], cursor[1] = ends[lowest] - starts[lowest], 0
        for i in range(sizes[1]):
            candidates[1, i] = lists[starts[lowest] + i]
            depth[candidates[1, i]] = 1
            prefetch(lists, starts[candidates[1, i]])
        level, give_up = 1, 0
        while level:
            if cursor[level] == sizes[level] or (level > 1 and effort > give_up):
                for i in range(sizes[level]):
                    depth[candidates[level, i]] = min(depth[candidates[level, i]], level - 1)
                level -= 1
                continue
            v = clique[level] = candidates[level, cursor[level]]
            cursor[level] += 1
            if level == 1:
                give_up = effort + EFFORT_PER_EDGE
                if depth[v] == 0:  # its edge to the lowest vertex is taken
                    continue
            if level == k - 1:
                for i in range(k):
                    found[count, i] = clique[i]
                    depth[clique[i]] = 0
                count += 1
                for i in range(k - 1):
                    for j in range(i + 1, k):
                        link = starts[clique[i]]
                        while lists[link] != clique[j]:
                            link += 1
                        ends[clique[i]] -= 1
                        lists[link] = lists[ends[clique[i]]]
                give_up = -1  # back to the next edge
                continue
            common = 0
            for link in range(starts[v], ends[v]):
                candidates[level + 1, common] = lists[link]
                common += depth[lists[link]] == level
            effort += 1 + ends[v] - starts[v]
            if common >= k - level - 1:
                level += 1
                sizes[level], cursor[level] = common, 0
                for i in range(common):
                    depth[candidates[level, i]] = level
    return visited, count
