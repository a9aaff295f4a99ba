"""Better use of the picture: stragglers are drawn in, and dense clumps swell into the empty room around them."""

from collections.abc import Callable

import numpy as np

from fvsviz.kernels.arrays import FloatArray

CEILING = 3.5  # the density allowed, in times that of an even spread over the picture
ROUNDS = 16


def rein_in(positions: FloatArray) -> FloatArray:
    """Shorten the distances beyond that of most points from the centre, which would otherwise set the scale."""
    offsets = positions - positions.mean(axis=0)
    radii = np.maximum(np.hypot(*offsets.T), 1e-12)
    rim = np.quantile(radii, 0.9)
    beyond = np.maximum(radii / rim - 1, 0)
    return offsets * ((np.minimum(radii, rim) + rim * beyond / (1 + beyond / 0.45)) / radii)[:, None]


def spread(positions: FloatArray, report: Callable[[float], None]) -> FloatArray:
    """Move the points as a fluid that flows out of wherever the density is over the ceiling."""
    n = len(positions)
    side = 64 if n < 2000 else 128
    extent = np.ptp(positions, axis=0).max()
    points = (positions - positions.min(axis=0)) * (0.6 * side / extent) + 0.2 * side
    allowed = CEILING * n / (0.6 * side) ** 2
    reach = np.fft.fftfreq(2 * side, 1 / (2 * side))
    offset = reach[:, None] + 1j * reach
    outflow = np.fft.fft2(offset / (np.abs(offset) ** 2 + 0.5) / (2 * np.pi))
    for done in range(ROUNDS if n < 200_000 else ROUNDS // 2):
        report(done / ROUNDS)
        cells, shares = _nearest_cells(points, side)
        density = np.bincount(cells.ravel(), shares.ravel(), side * side).reshape(side, side)
        swelling = np.log(np.maximum(density / allowed, 1.0))
        flow = np.fft.ifft2(np.fft.fft2(swelling, outflow.shape) * outflow)[:side, :side].ravel()
        move = 0.4 * (flow[cells] * shares).sum(axis=0)
        points += np.column_stack([move.real, move.imag])
    return points


def _nearest_cells(points: FloatArray, side: int) -> tuple[np.ndarray, FloatArray]:
    """The four grid points about each point, and the share of it that each one gets."""
    within, corner = np.modf(np.clip(points, 0, side - 1.001))
    x, y = within.T
    first = (corner[:, 0] * side + corner[:, 1]).astype(np.intp)
    shares = np.stack([(1 - x) * (1 - y), (1 - x) * y, x * (1 - y), x * y])
    return first + np.array([[0], [1], [side], [side + 1]]), shares
