"""The layout of one large component: pivot MDS for the outline, then the forces of ForceAtlas2 for the clusters.

Brandes and Pich, "Eigensolver methods for progressive multidimensional scaling of large data", 2006.
Jacomy, Venturini, Heymann and Bastian, "ForceAtlas2, a continuous graph layout algorithm", 2014.
"""

from collections.abc import Callable

import numpy as np

from fvsviz.kernels.arrays import FloatArray, IntArray, Rows
from fvsviz.kernels.kernel import kernel
from fvsviz.views.layout import repulsion
from fvsviz.views.layout.spreading import rein_in, spread
from fvsviz.views.layout.tiling import level

GRAVITY = 0.15  # the pull to the centre at the rim, against the repulsion there
MOMENTUM = 0.8
WIDEST = 1.6  # a picture that is wider than this for its height is stretched upwards


def force_layout(component: Rows, n_total: int, report: Callable[[float], None]) -> FloatArray:
    """Positions with about one unit of room a vertex. The larger `n_total`, the whole network, the less effort."""
    n = len(component)
    n_pivots = int(np.clip(3e6 / n_total, 8, 40))
    n_steps = int(np.clip(1.8e4 / n_total**0.5, 12, 250))
    positions = _pivot_scaling(component, min(n, n_pivots), lambda done: report(0.1 * done))
    _relax(component, positions, n_steps, lambda done: report(0.1 + 0.8 * done))
    positions = level(rein_in(positions))
    width, height = np.ptp(positions, axis=0)
    positions[:, 1] *= np.clip(width / (WIDEST * height + 1e-9), 1, 2)
    if n > 300:
        positions = spread(positions, lambda done: report(0.9 + 0.1 * done))
    return positions * (1.5 * np.sqrt(n) / np.ptp(positions, axis=0).max())


def _pivot_scaling(component: Rows, n_pivots: int, report: Callable[[float], None]) -> FloatArray:
    n, random = len(component), np.random.default_rng(0)
    squares = np.empty((n_pivots, n), np.float32)
    hops, queue, nearest = np.empty(n, np.int32), np.empty(n, np.int32), np.full(n, n, np.int32)
    pivot = int(component.sizes.argmax())
    for row in range(n_pivots):
        report(row / n_pivots)
        hops.fill(-1)
        _count_hops(component.starts, component.values, pivot, hops, queue)
        np.square(hops, out=squares[row], dtype=np.float32)
        np.minimum(nearest, hops, out=nearest)
        # The farthest vertices outline a mesh, but in a social network they are only the tips of its tendrils.
        pivot = int(random.integers(n) if row % 2 else nearest.argmax())
    squares -= squares.mean(axis=1, keepdims=True)
    squares -= squares.mean(axis=0)
    _, vectors = np.linalg.eigh((squares @ squares.T).astype(np.float64))
    positions = np.ascontiguousarray((vectors[:, -2:].T.astype(np.float32) @ squares).T, np.float64)
    positions /= positions.std() or 1.0
    return positions + random.normal(scale=0.3 / np.sqrt(n), size=(n, 2))


def _relax(component: Rows, positions: FloatArray, n_steps: int, report: Callable[[float], None]) -> None:
    """Edges pull in proportion to their length; vertices repel in proportion to their degrees, plus one."""
    masses = component.sizes.astype(np.float64) + 1
    tree, forces, velocity = repulsion.empty_tree(len(masses)), np.empty_like(positions), np.zeros_like(positions)
    # At rest the squared edge lengths add up to the products of all pairs of masses: start at that scale.
    stretch = ((positions[component.owners] - positions[component.values]) ** 2).sum()
    positions *= masses.sum() / np.sqrt(stretch)
    for step in range(n_steps):
        report(step / n_steps)
        count = repulsion.split(positions, tree.order, tree.spans)
        repulsion.weigh(positions, masses, tree, count)
        repulsion.interact(tree)
        repulsion.hand_down(tree, count, forces)
        positions -= tree.cells[0, :2]
        gravity = GRAVITY * masses.sum() / (2 * np.vdot(positions, positions) / len(masses))
        rate = min(1.0, 0.05 + 3 * (1 - step / n_steps) ** 2)
        _move(component.starts, component.values, positions, forces, velocity, gravity, rate)


@kernel
def _count_hops(starts: IntArray, neighbours: IntArray, source: int, hops: IntArray, queue: IntArray) -> None:
    hops[source], queue[0] = 0, source
    tail = 1
    for head in range(len(queue)):  # the component is connected, so every vertex is queued before its turn
        v = queue[head]
        for link in range(starts[v], starts[v + 1]):
            u = neighbours[link]
            if hops[u] < 0:
                hops[u], queue[tail] = hops[v] + 1, u
                tail += 1


@kernel
def _move(
    starts: IntArray,
    neighbours: IntArray,
    positions: FloatArray,
    forces: FloatArray,
    velocity: FloatArray,
    gravity: float,
    rate: float,
) -> None:
    """Add the pulls to the repulsion in `forces`, and move each vertex by its force over its stiffness."""
    for v in range(len(positions)):
        x, y, mass = positions[v, 0], positions[v, 1], starts[v + 1] - starts[v] + 1
        fx, fy = forces[v, 0] - gravity * mass * x, forces[v, 1] - gravity * mass * y
        longest = 0.0
        for link in range(starts[v], starts[v + 1]):
            dx, dy = positions[neighbours[link], 0] - x, positions[neighbours[link], 1] - y
            fx, fy, longest = fx + dx, fy + dy, max(longest, dx * dx + dy * dy)
        # A close encounter gives a force without bound, which must not fling the vertex past its neighbours.
        scale = rate * min(0.5 / mass, np.sqrt((longest + 1) / (fx * fx + fy * fy + 1e-12)))
        velocity[v, 0] = MOMENTUM * velocity[v, 0] + scale * fx
        velocity[v, 1] = MOMENTUM * velocity[v, 1] + scale * fy
        positions[v, 0], positions[v, 1] = x + velocity[v, 0], y + velocity[v, 1]
