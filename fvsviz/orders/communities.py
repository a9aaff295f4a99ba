"""A fresh start for the large cuts: communities, parted from each other where they are most loosely tied."""

import numpy as np

from fvsviz.graph.louvain import louvain
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray, LongArray, Rows, SingleArray
from fvsviz.kernels.kernel import kernel
from fvsviz.orders.moves import LINKS_PER_MOVE
from fvsviz.refinement.budget import Budget
from fvsviz.refinement.problem import Graph

MOST_COMMUNITIES = 300  # the largest ones; the others are left where they hang
DOUBT = 0.15  # noise on the ties between communities, so that starts differ


def community_cuts(graph: Graph, cap: int, budget: Budget, random: np.random.Generator) -> IntArray:
    """Vertices that part communities of at most `cap`. Those between the most loosely tied groups come first."""
    rows = Rows(graph.starts, graph.neighbours)

    def go_on(nodes: int) -> bool:
        budget.made += nodes + len(rows.values) * nodes // len(rows) // LINKS_PER_MOVE
        return budget.spent < 1 and not budget.halted()

    community = louvain(rows, graph.sizes, cap, random, go_on)
    loads = np.bincount(community, graph.sizes).astype(np.float64)
    largest = np.argsort(-loads, kind="stable")[:MOST_COMMUNITIES]
    count, rank = len(largest), np.full(len(loads), -1, np.int32)
    rank[largest] = np.arange(count)
    group, u, v = rank[community], rows.owners, rows.values
    between = np.flatnonzero((group[u] >= 0) & (group[u] < group[v]))
    u, v = u[between], v[between]

    # An edge costs its share of the end that is cheaper to remove.
    price = graph.costs / np.maximum(np.bincount(np.concatenate([u, v]), minlength=len(group)), 1)
    prices = np.minimum(price[u], price[v])
    u, v, prices = (values[np.isfinite(prices)] for values in (u, v, prices))
    counted = np.bincount(group[u] * count + group[v], prices, count**2).reshape(count, count)
    ties = counted * random.lognormal(0, DOUBT, counted.shape)
    turns = _linkage(ties + ties.T, loads[largest])[group[u], group[v]]
    edges = np.argsort(-turns, kind="stable")
    budget.made += len(rows.values) // LINKS_PER_MOVE + len(edges)
    return _cover(u[edges], v[edges], turns[edges], graph.costs)


def _linkage(ties: FloatArray, loads: FloatArray) -> LongArray:
    """Keep merging the two groups with the most ties for their sizes. Returns the turn that joins each pair."""
    count = len(loads)
    turns, members = np.zeros((count, count), np.int64), [[c] for c in range(count)]
    merits = ties / np.outer(loads, loads)
    for turn in range(1, count):
        a, b = divmod(int(merits.argmax()), count)
        if merits[a, b] == 0:
            break
        turns[np.ix_(members[a], members[b])] = turn
        members[a] += members[b]
        merits[a] = merits[:, a] = (merits[a] * loads[a] + merits[b] * loads[b]) / (loads[a] + loads[b])
        merits[b] = merits[:, b] = merits[a, a] = 0
        loads[a] += loads[b]
    return turns + turns.T


def _cover(u: IntArray, v: IntArray, turns: LongArray, costs: SingleArray) -> IntArray:
    """An end of every edge, turn by turn. The vertices with the fewest edges for their cost stay if they can."""
    gone, chosen = np.zeros(len(costs), np.bool_), [u[:0]]
    for edges in np.split(np.column_stack([u, v]), np.flatnonzero(np.diff(turns)) + 1):
        edges = edges[~gone[edges].any(axis=1)]
        vertices, ends, degrees = np.unique(edges.ravel(), return_inverse=True, return_counts=True)
        worth = (degrees / costs[vertices])[ends].reshape(-1, 2)
        turned = np.where((worth[:, 0] > worth[:, 1])[:, None], edges[:, ::-1], edges)
        chosen.append(_second_ends(turned[np.argsort(worth.min(axis=1), kind="stable")], gone))
    return np.concatenate(chosen)


@kernel
def _second_ends(edges: IntArray, gone: BoolArray) -> IntArray:
    """Remove the second end of each edge that is still whole."""
    chosen, count = np.empty(len(edges), np.int32), 0
    for i in range(len(edges)):
        if not gone[edges[i, 0]] and not gone[edges[i, 1]]:
            gone[edges[i, 1]], chosen[count] = True, edges[i, 1]
            count += 1
    return chosen[:count]
