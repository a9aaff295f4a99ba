"""Components turned to lie flat and set side by side."""

import numpy as np

from fvsviz.kernels.arrays import FloatArray, IntArray

GAP = 1.0  # between components, in the units of their layouts
ASPECT = 1.3  # the width over the height that is aimed at


def level(positions: FloatArray) -> FloatArray:
    """The same shape about the origin, turned so that its longest axis is horizontal."""
    z = positions[:, 0] + 1j * positions[:, 1]
    z = z - z.mean()
    z = z * np.exp(-0.5j * np.angle((z * z).sum()))
    return np.column_stack([z.real, z.imag])


def tile(positions: FloatArray, bounds: IntArray) -> FloatArray:
    """Move the components, which are the runs between `bounds`, so that their boxes do not overlap."""
    low = np.minimum.reduceat(positions, bounds[:-1])
    high = np.maximum.reduceat(positions, bounds[:-1])
    boxes = high - low + GAP
    area = boxes.prod(axis=1).sum()
    heights = np.maximum(boxes[:, 1].max(), np.sqrt(area / ASPECT) * np.array([1.0, 1.15, 1.3, 1.5]))
    tries = [_in_columns(boxes, height) for height in np.unique(heights if len(boxes) < 20_000 else heights[:1])]
    corners = min(tries, key=lambda corners: ((corners + boxes).max(axis=0) / (ASPECT, 1.0)).max())
    shifts = np.column_stack([corners[:, 0] - low[:, 0], -corners[:, 1] - high[:, 1]])
    return positions + np.repeat(shifts, np.diff(bounds), axis=0)


def _in_columns(boxes: FloatArray, height: float) -> FloatArray:
    """Top left corners, y pointing down. The widest box left opens a column, which is filled row by row."""
    corners = np.empty_like(boxes)
    order = np.argsort(-boxes[:, 0], kind="stable")
    left = right = x = top = bottom = 0.0
    for index, (wide, tall) in zip(order.tolist(), boxes[order].tolist(), strict=True):
        if x + wide > right + 1e-9 or top + tall > height + 1e-9:
            x, top = left, bottom
        if right == 0 or top + tall > height + 1e-9:
            left, right = right, right + wide
            x, top, bottom = left, 0.0, 0.0
        corners[index] = x, top
        x, bottom = x + wide, max(bottom, top + tall)
    return corners
