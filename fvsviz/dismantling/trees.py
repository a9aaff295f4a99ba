"""Tree breaking: split what a feedback set leaves until every component meets the cap."""

import numpy as np

from fvsviz.graph.components import absent_mask, component_forest
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray
from fvsviz.kernels.kernel import early_kernel
from fvsviz.run.task import Task

# A factor larger than the cap has no vertex that splits it. While the best cut gains less than this share of a
# component, the same share of its excess goes at once, highest degree first; reinsertion returns any too many.
POOR_SPLIT = 0.02
# In a component of up to this many caps, "splits best" has two readings. Halving a path of three caps takes three
# cuts where two will do; but halving leaves smaller pieces, to which more vertices can return. Larger ones are halved.
FEW_CAPS = 8


def break_trees(task: Task, removed: IntArray) -> tuple[IntArray, IntArray]:
    """The further vertices to remove, in order: in each component over the cap, the one that splits it best.

    In two ways: with cuts that spare further cuts, and by halving alone.
    """
    network = task.network
    absent = absent_mask(network.n_vertices, removed)
    _, sizes = component_forest(network.starts, network.neighbours, absent)
    large = _cut(task, absent, np.flatnonzero(sizes > FEW_CAPS * task.cap).astype(np.int32), FEW_CAPS * task.cap, False)
    if len(large):
        _, sizes = component_forest(network.starts, network.neighbours, absent)
    seeds = np.flatnonzero(sizes > task.cap).astype(np.int32)
    sparing, halving = (_cut(task, absent.copy(), seeds, task.cap, spare) for spare in (True, False))
    return np.concatenate([large, sparing]), np.concatenate([large, halving])


def _cut(task: Task, absent: BoolArray, seeds: IntArray, limit: int, spare: bool) -> IntArray:
    """Cut the components of `seeds` down to `limit`. The cuts are returned, and marked in `absent`."""
    network = task.network
    cuts = [np.empty(0, np.int32)]
    scratch = np.zeros((7, network.n_vertices), np.int32)
    while len(seeds):
        task.progress.update("Breaking trees", 0.0)
        found = _cut_gains(network.starts, network.neighbours, absent, seeds, limit, spare, scratch)
        members, ends, gains, degrees = found
        if len(ends) == 0:
            break
        cuts.append(_choose(members, ends, gains, degrees, task.relative_costs[members], task.cap))
        absent[cuts[-1]] = True
        seeds = members
    return np.concatenate(cuts)


def _choose(
    members: IntArray, ends: IntArray, gains: FloatArray, degrees: IntArray, weights: FloatArray, cap: int
) -> IntArray:
    """The best cut of each component, or several vertices of one that splits poorly."""
    sizes = np.diff(ends, prepend=0)
    firsts = ends - sizes
    merits = (gains + 1e-3 * degrees / (degrees.max() + 1)) / weights
    winners = np.flatnonzero(merits == np.repeat(np.maximum.reduceat(merits, firsts), sizes))
    best = winners[np.searchsorted(winners, firsts)]
    batches = (POOR_SPLIT * (sizes - cap)).astype(np.int32)
    poor = (gains[best] < POOR_SPLIT * sizes) & (batches > 1)
    chosen = [best[~poor]]
    for c in np.flatnonzero(poor):
        part = slice(firsts[c], ends[c])
        chosen.append(firsts[c] + np.argsort(-degrees[part] / weights[part], kind="stable")[: batches[c]])
    picked = np.concatenate(chosen)
    return members[picked[np.isfinite(weights[picked])]]


@early_kernel
def _cut_gains(
    starts: IntArray, neighbours: IntArray, absent: BoolArray, seeds: IntArray, cap: int, spare: bool, scratch: IntArray
) -> tuple[IntArray, IntArray, FloatArray, IntArray]:
    """For the components of `seeds` that are over the cap: their members, where each component ends among them, each
    member's gain and each member's degree.

    The gain is the fall in the mean number of vertices that a member of the component is connected with. With
    `spare`, the component's size is added for each further cut that is spared.

    Tarjan's search for cut vertices. All but `found` are indexed by the order of discovery.
    """
    found, up, low, below = scratch[0], scratch[1], scratch[2], scratch[3]
    split_off, further, cursor = scratch[4], scratch[5], scratch[6]
    n = len(absent)
    members, degrees, gains = np.empty(n, np.int32), np.empty(n, np.int32), np.empty(n)
    ends, visited = np.empty(len(seeds), np.int32), absent.copy()
    count = n_components = 0
    for seed in seeds:
        if visited[seed]:
            continue
        first, at, arrival = count, -1, seed
        while True:
            if arrival >= 0:
                visited[arrival], found[arrival], members[count] = True, count, arrival
                up[count], low[count], below[count], cursor[count] = at, count, 1, starts[arrival]
                split_off[count] = further[count] = degrees[count] = gains[count] = 0
                at, arrival = count, -1
                count += 1
            elif cursor[at] < starts[members[at] + 1]:
                u = neighbours[cursor[at]]
                cursor[at] += 1
                if not absent[u]:
                    degrees[at] += 1
                    if visited[u]:
                        low[at] = min(low[at], found[u])
                    else:
                        arrival = u
            elif at == first:
                break
            else:
                child, at = at, up[at]
                below[at] += below[child]
                low[at] = min(low[at], low[child])
                if low[child] >= at:
                    split_off[at] += below[child]
                    further[at] += below[child] // (cap + 1)
                    gains[at] -= float(below[child]) ** 2
        size = count - first
        if size <= cap:
            count = first
            continue
        for i in range(first, count):
            rest = size - 1 - split_off[i]
            gains[i] = size + (gains[i] - float(rest) ** 2) / size
            if spare and gains[i] >= POOR_SPLIT * size:
                gains[i] += size * (size // (cap + 1) - further[i] - rest // (cap + 1))
        ends[n_components] = count
        n_components += 1
    return members[:count], ends[:n_components], gains[:count], degrees[:count]
