"""Random clique networks: every vertex is in the same number of cliques of the same size, and no edge is in two."""

import math
from itertools import combinations

import numpy as np

from fvsviz.errors import InputError
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import IntArray, Rows
from fvsviz.kernels.kernel import kernel

MOST_VERTICES = 10_000_000
MOST_EDGES = 50_000_000
MOST_NEIGHBOURS = 500

_TRIES = 30  # swaps tried for a clashing seat in one pass
_UPHILL = 0.002  # the chance of taking a swap that adds one clash, which frees tight sizes
_PATIENCE = 10_000_000  # neighbours looked at without progress before a size counts as too tight


def random_clique_network(n_vertices: int, clique_size: int, cliques_per_vertex: int, seed: int = 0) -> Network:
    """A network of the paper's ensemble, with the planted cliques as its `clusters` (the cover `own`).

    >>> network = random_clique_network(300, clique_size=3, cliques_per_vertex=4)
    >>> network.n_edges, len(network.clusters)
    (1200, 400)
    """
    _check(n_vertices, clique_size, cliques_per_vertex, seed)
    possible = n_vertices == nearest_size(n_vertices, clique_size, cliques_per_vertex)
    cliques = _plant(n_vertices, clique_size, cliques_per_vertex, seed) if possible else None
    if cliques is None:
        raise InputError(_refusal(n_vertices, clique_size, cliques_per_vertex, seed))
    cliques.sort(axis=1)
    first, second = np.array(list(combinations(range(clique_size), 2))).T
    return Network.from_edges(
        map(str, range(n_vertices)),
        cliques[:, first].ravel(),
        cliques[:, second].ravel(),
        name=f"Random {clique_size}-cliques, K = {cliques_per_vertex}",
        clusters=Rows.from_matrix(cliques),
    )


def nearest_size(n_vertices: int, clique_size: int, cliques_per_vertex: int) -> int:
    """The number of vertices nearest to `n_vertices` that counting allows; the larger of two as near."""
    step = _step(clique_size, cliques_per_vertex)
    return max(_fewest(clique_size, cliques_per_vertex), (n_vertices + step // 2) // step * step)


def _step(size: int, each: int) -> int:
    return size // math.gcd(size, each)


def _fewest(size: int, each: int) -> int:
    """A vertex needs `each * (size - 1)` distinct neighbours, and a clique meets `size * (each - 1)` others."""
    least = max(each * (size - 1) + 1, math.ceil((size * (each - 1) + 1) * size / each))
    return math.ceil(least / _step(size, each)) * _step(size, each)


def _check(n_vertices: int, size: int, each: int, seed: int) -> None:
    if size < 2:
        raise InputError(f"A clique cannot have {size} vertices. Give a clique size of 2 or more.")
    if each < 1:
        raise InputError(f"A vertex cannot be in {each} cliques. Give 1 or more.")
    if seed < 0:
        raise InputError(f"The seed {seed} is out of range. Give a whole number, 0 or more.")
    degree = each * (size - 1)
    if degree > MOST_NEIGHBOURS:
        raise InputError(
            f"Each vertex would have {degree:,} neighbours, over the limit of {MOST_NEIGHBOURS}. "
            "Choose smaller cliques, or fewer for each vertex."
        )
    most = min(MOST_VERTICES, 2 * MOST_EDGES // degree) // _step(size, each) * _step(size, each)
    if n_vertices > most:
        raise InputError(
            f"The generator makes up to {MOST_VERTICES:,} vertices and {MOST_EDGES:,} edges. "
            f"The nearest size that works is {most}."
        )


def _refusal(n_vertices: int, size: int, each: int, seed: int) -> str:
    wanted = f"{n_vertices} vertices, each in {each} cliques of {size}"
    if n_vertices < _fewest(size, each):
        cause = f"There is no network of {wanted}: some edge would be in two cliques."
    elif n_vertices % _step(size, each):
        cause = f"There is no network of {wanted}: {n_vertices} × {each} is not a multiple of {size}."
    else:
        cause = f"No network of {wanted} was found: the cliques barely fit without sharing an edge."
    return f"{cause} The nearest size that works is {_working_size(n_vertices, size, each, seed)}."


def _working_size(n_vertices: int, size: int, each: int, seed: int) -> int:
    """Counting allows tight sizes that have no network, or none that a random search finds, so those are tried."""
    step = _step(size, each)

    def works(steps: int) -> bool:
        roomy = steps * step >= 2 * each * size * size
        return roomy or _plant(steps * step, size, each, seed) is not None

    failed = good = nearest_size(n_vertices, size, each) // step
    while not works(good):
        failed, good = good, 2 * good
    while good - failed > max(1, good // 25):
        middle = (failed + good) // 2
        failed, good = (failed, middle) if works(middle) else (middle, good)
    return good * step


def _plant(n_vertices: int, size: int, each: int, seed: int) -> IntArray | None:
    """Deal `each` seats to every vertex at random, `size` seats a clique, then swap seats until nothing clashes."""
    random = np.random.default_rng(seed)
    seats = np.arange(n_vertices * each, dtype=np.int32)
    random.shuffle(seats)
    sitters = np.empty_like(seats)
    sitters[seats] = np.arange(len(seats), dtype=np.int32) // each
    cliques, seats_of = sitters.reshape(-1, size), seats.reshape(-1, each)
    met = np.zeros(n_vertices, np.int32)
    fewest, wasted, passes = math.inf, 0, 0
    while wasted < _PATIENCE or passes < 3:
        clashes = _mend(cliques, seats_of, met, random)
        if not clashes:
            return cliques
        wasted += (min(clashes, n_vertices) * _TRIES + n_vertices) * each * size + 1_000
        passes += 1
        if clashes < 0.8 * fewest:
            fewest, wasted, passes = clashes, 0, 0
    return None


@kernel
def _clashes(cliques: IntArray, seats_of: IntArray, met: IntArray, v: int, first: int) -> tuple[int, int]:
    """How often `v` meets itself or meets a neighbour again, and one of its seats where it does."""
    each, size = seats_of.shape[1], cliques.shape[1]
    count, culprit = 0, first
    for turn in range(each):
        i = first + turn if first + turn < each else first + turn - each
        clique, before = seats_of[v, i] // size, count
        met[v] = 0
        for place in range(size):
            count += met[cliques[clique, place]]
            met[cliques[clique, place]] += 1
        if count > before:
            culprit = i
    for i in range(each):
        clique = seats_of[v, i] // size
        for place in range(size):
            met[cliques[clique, place]] = 0
    return count, culprit


@kernel
def _mend(cliques: IntArray, seats_of: IntArray, met: IntArray, random: np.random.Generator) -> int:
    """One pass over the vertices, swapping seats where that adds no clash. Returns the clashes that it came upon."""
    (n, each), size, found = seats_of.shape, cliques.shape[1], 0
    for v in range(n):
        clashes, i = _clashes(cliques, seats_of, met, v, int(random.random() * each))
        found += clashes
        for _ in range(_TRIES):
            if not clashes:
                break
            u, j = int(random.random() * n), int(random.random() * each)
            allowed = clashes + _clashes(cliques, seats_of, met, u, j)[0] + (random.random() < _UPHILL)
            for undoing in range(2):
                mine, theirs = seats_of[v, i], seats_of[u, j]
                seats_of[v, i], seats_of[u, j] = theirs, mine
                cliques[mine // size, mine % size], cliques[theirs // size, theirs % size] = u, v
                if not undoing:
                    left, culprit = _clashes(cliques, seats_of, met, v, j)
                    if left + _clashes(cliques, seats_of, met, u, j)[0] <= allowed:
                        clashes, i = left, culprit
                        break
    return found
