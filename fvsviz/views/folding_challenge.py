"""The best that a few small factors can do for a network of a few dozen vertices, for the lesson's challenge."""

from itertools import chain, combinations

import numpy as np

from fvsviz.graph.network import Network


def best_factors(network: Network, count: int, size: int) -> list[tuple[int, ...]]:
    """Up to `count` factors of up to `size` vertices that leave the fewest long loops, starting from the edges.

    A factor folds away one loop for each edge that it takes in, less one for each member after the first. Beside
    other factors it takes in no more edges than alone, which bounds the search.
    """
    candidates = sorted(_folding_sets(network, size), key=lambda candidate: -candidate[0])
    best: list[tuple[int, ...]] = []
    most = 0

    def extend(chosen: list[tuple[int, ...]], taken: set[tuple[int, int]], folded: int, first: int) -> None:
        nonlocal best, most
        if folded > most:
            best, most = chosen, folded
        for place in range(first, len(candidates)):
            alone, members, edges = candidates[place]
            if len(chosen) == count or folded + alone * (count - len(chosen)) <= most:
                return
            extend([*chosen, members], taken | edges, folded + alone - len(edges & taken), place + 1)

    extend([], set(), 0, 0)
    return best


def _folding_sets(network: Network, size: int) -> list[tuple[int, tuple[int, ...], set[tuple[int, int]]]]:
    """Each set of vertices that folds loops away: how many, its members and its edges."""
    n, found = network.n_vertices, []
    joined = np.zeros((n, n), np.int8)
    joined[tuple(network.edges.T)] = 1
    for k in range(3, size + 1):
        sets = np.fromiter(chain.from_iterable(combinations(range(n), k)), np.int16).reshape(-1, k)
        folds = np.sum([joined[sets[:, i], sets[:, j]] for i, j in combinations(range(k), 2)], axis=0) - (k - 1)
        for members, loops in zip(sets[folds > 0].tolist(), folds[folds > 0].tolist(), strict=True):
            found.append((loops, tuple(members), {pair for pair in combinations(members, 2) if joined[pair]}))
    return found
