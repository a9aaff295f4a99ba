"""A tidy layout for one small component, by stress majorisation. It needs no compiled kernel.

Points are complex numbers here. See Gansner, Koren and North, "Graph drawing by stress majorization", 2004.
"""

import numpy as np
from numpy.typing import NDArray

from fvsviz.kernels.arrays import FloatArray, IntArray, Rows
from fvsviz.views.layout.tiling import level

Points = NDArray[np.complex128]

APART = 0.5  # the room wanted between two vertices, against their spacing if they filled a square
OFF_EDGE = 0.25  # the room wanted between a vertex and an edge that passes it, in median edge lengths


def stress_layout(component: Rows, thorough: bool = True) -> FloatArray:
    """Positions whose distances follow those in the connected network, with the median edge about 1 long."""
    n = len(component)
    edges = np.column_stack([component.owners, component.values])
    edges = edges[edges[:, 0] < edges[:, 1]]
    distances = _distances(n, edges)
    random = np.random.default_rng(0)
    start = _classical_scaling(distances)
    shakes = [0.05, *[2.0] * (6 if thorough and 4 < n <= 80 else 0)]
    starts = [start + shake * (random.normal(size=n) + 1j * random.normal(size=n)) for shake in shakes]
    points, _ = min((_majorise(points, distances) for points in starts), key=lambda found: found[1])
    points = _make_room(points / np.median(np.abs(points[edges[:, 0]] - points[edges[:, 1]])), edges)
    return level(np.column_stack([points.real, points.imag]))


def _distances(n: int, edges: IntArray) -> FloatArray:
    """Shortest paths, an edge being longer the more neighbours its ends do not share: clusters part, hubs get room."""
    near = np.eye(n)
    near[edges[:, 0], edges[:, 1]] = near[edges[:, 1], edges[:, 0]] = 1
    sizes, shared = near.sum(axis=1), near @ near
    union = sizes[:, None] + sizes - shared
    distances = np.where(near > 0, union**0.35 * (1.35 - shared / union) ** 1.5, np.inf)
    np.fill_diagonal(distances, 0)
    for via in range(n):
        np.minimum(distances, distances[:, via, None] + distances[via], out=distances)
    return distances / np.median(distances[edges[:, 0], edges[:, 1]])


def _classical_scaling(distances: FloatArray) -> Points:
    squares = distances**2
    values, vectors = np.linalg.eigh((squares.mean(0) + squares.mean(1)[:, None] - squares - squares.mean()) / 2)
    return vectors[:, -2:] * np.sqrt(np.abs(values[-2:])) @ np.array([1j, 1])


def _majorise(points: Points, distances: FloatArray) -> tuple[Points, float]:
    """Descend to a local minimum of the stress. Returns the points and their stress."""
    n = len(points)
    pull = 1 / (distances + np.eye(n)) - np.eye(n)
    weights = pull**2
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / n)
    stress = np.inf
    for _ in range(200):
        gaps = np.abs(points[:, None] - points)
        before, stress = stress, float((weights * (gaps - distances) ** 2).sum())
        if before - stress <= 2e-5 * stress + 1e-9:
            break
        ratio = pull / np.maximum(gaps, 1e-9)
        points = inverse @ (ratio.sum(axis=1) * points - ratio @ points)
    return points, stress


def _make_room(points: Points, edges: IntArray) -> Points:
    """Push apart vertices that crowd each other and, where edges are few enough to matter, off the edges."""
    n, lengths = len(points), np.abs(points[edges[:, 0]] - points[edges[:, 1]])
    apart = min(APART * np.abs(points[:, None] - points).max() / np.sqrt(n), 0.9 * np.quantile(lengths, 0.9))
    for _ in range(40):
        offset = points[:, None] - points
        gaps = np.maximum(np.abs(offset), 1e-9)
        move = 0.3 * (offset * np.maximum(apart / gaps - 1, 0)).sum(axis=1)
        if len(edges) <= 3 * n <= 400:
            move += 0.3 * _off_edges(points, edges)
        if np.abs(move).max() < 1e-3:
            break
        points = points + move
    return points


def _off_edges(points: Points, edges: IntArray) -> Points:
    tail, span = points[edges[:, 0]], points[edges[:, 1]] - points[edges[:, 0]]
    length = np.maximum(np.abs(span), 1e-9)
    seen = (points[:, None] - tail) * span.conj() / length  # along the edge, and across it
    beside = (seen.real > 0.1 * length) & (seen.real < 0.9 * length)
    depth = np.maximum(OFF_EDGE - np.abs(seen.imag), 0) * beside
    return (np.copysign(depth, seen.imag) * 1j * span / length).sum(axis=1)
