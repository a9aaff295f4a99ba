"""The repulsion between all pairs of points, by a Barnes-Hut tree in which cells act on cells.

The force of q on p is mass[p] mass[q] (p - q) / |p - q|². Two cells that are far apart exchange the field and its
gradient at their centres, which are handed down to the points, so the work per point does not grow with their number.
"""

from typing import NamedTuple

import numpy as np

from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.kernels.kernel import kernel

LEAF = 6  # points in a cell that is not split
OPENING = 0.9  # cells are far apart when their radii add up to less than this share of their distance
SOFTENING = 1e-4  # added to squared distances, for points that coincide
X, Y, MASS, RADIUS, FIELD_X, FIELD_Y, SHEAR, TWIST = range(8)  # columns of `points` and `cells`


class Tree(NamedTuple):
    """Cell 0 is the root. A cell's children are `child` and `child + 1`, and come after it."""

    order: IntArray  # the vertex at each place; a cell holds a run of places
    spans: IntArray  # of each cell: first place, end place, child (0 for a leaf)
    cells: FloatArray
    points: FloatArray  # by place
    stack: IntArray


def empty_tree(n: int) -> Tree:
    return Tree(
        np.arange(n, dtype=np.int32),
        np.empty((2 * n, 3), np.int32),
        np.empty((2 * n, 8)),
        np.empty((n, 6)),
        np.empty((4 * n + 8, 2), np.int32),
    )


@kernel
def split(positions: FloatArray, order: IntArray, spans: IntArray) -> int:
    """Halve each cell across its longer side until the leaves are small. Returns the number of cells."""
    spans[0, 0], spans[0, 1] = 0, len(order)
    cell, count = 0, 1
    while cell < count:
        first, end = spans[cell, 0], spans[cell, 1]
        spans[cell, 2] = 0
        if end - first > LEAF:
            left = bottom = np.inf
            right = top = -np.inf
            for place in range(first, end):
                x, y = positions[order[place], 0], positions[order[place], 1]
                left, right, bottom, top = min(left, x), max(right, x), min(bottom, y), max(top, y)
            axis, middle = (0, (left + right) / 2) if right - left > top - bottom else (1, (bottom + top) / 2)
            cut = first
            for place in range(first, end):
                v = order[place]
                order[place], order[cut] = order[cut], v
                cut += positions[v, axis] < middle
            if cut in (first, end):
                cut = (first + end) // 2
            spans[cell, 2] = count
            spans[count, 0], spans[count, 1], spans[count + 1, 0], spans[count + 1, 1] = first, cut, cut, end
            count += 2
        cell += 1
    return count


@kernel
def weigh(positions: FloatArray, masses: FloatArray, tree: Tree, count: int) -> None:
    """Give each cell its mass, centre and radius, and clear the fields."""
    order, spans, cells, points, _ = tree
    for place in range(len(order)):
        v = order[place]
        points[place, X], points[place, Y], points[place, MASS] = positions[v, 0], positions[v, 1], masses[v]
        points[place, RADIUS] = points[place, FIELD_X] = points[place, FIELD_Y] = 0.0
    for cell in range(count - 1, -1, -1):
        first, end, child = spans[cell, 0], spans[cell, 1], spans[cell, 2]
        parts, begin, stop = (cells, child, child + 2) if child else (points, first, end + 0)
        x = y = mass = reach = 0.0
        for part in range(begin, stop):
            mass += parts[part, MASS]
            x += parts[part, MASS] * parts[part, X]
            y += parts[part, MASS] * parts[part, Y]
        x, y = x / mass, y / mass
        for place in range(first, end):
            reach = max(reach, (points[place, X] - x) ** 2 + (points[place, Y] - y) ** 2)
        cells[cell, X], cells[cell, Y], cells[cell, MASS], cells[cell, RADIUS] = x, y, mass, np.sqrt(reach)
        cells[cell, FIELD_X] = cells[cell, FIELD_Y] = cells[cell, SHEAR] = cells[cell, TWIST] = 0.0


@kernel
def interact(tree: Tree) -> None:
    """Let every two points act on each other once: directly if they are near, else through their cells."""
    _, spans, cells, points, stack = tree
    stack[0, 0] = stack[0, 1] = 0
    top = 1
    while top:
        top -= 1
        a, b = stack[top, 0], stack[top, 1]
        dx, dy = cells[a, X] - cells[b, X], cells[a, Y] - cells[b, Y]
        square = dx * dx + dy * dy
        if a != b and (cells[a, RADIUS] + cells[b, RADIUS]) ** 2 <= OPENING**2 * square:
            inverse = 1 / (square + SOFTENING)
            fx, fy = dx * inverse, dy * inverse
            for cell, mass, sign in ((a, cells[b, MASS], 1.0), (b, cells[a, MASS], -1.0)):
                cells[cell, FIELD_X] += sign * mass * fx
                cells[cell, FIELD_Y] += sign * mass * fy
                cells[cell, SHEAR] += mass * (fy * fy - fx * fx)
                cells[cell, TWIST] -= mass * 2 * fx * fy
        elif spans[a, 2] == 0 and spans[b, 2] == 0:
            for p in range(spans[a, 0], spans[a, 1]):
                x, y, mass, fx, fy = points[p, X], points[p, Y], points[p, MASS], 0.0, 0.0
                for q in range(p + 1 if a == b else spans[b, 0], spans[b, 1]):
                    dx, dy = x - points[q, X], y - points[q, Y]
                    inverse = 1 / (dx * dx + dy * dy + SOFTENING)
                    fx += points[q, MASS] * dx * inverse
                    fy += points[q, MASS] * dy * inverse
                    points[q, FIELD_X] -= mass * dx * inverse
                    points[q, FIELD_Y] -= mass * dy * inverse
                points[p, FIELD_X] += fx
                points[p, FIELD_Y] += fy
        elif a == b:
            child = spans[a, 2]
            stack[top, 0] = stack[top, 1] = stack[top + 1, 0] = child
            stack[top + 1, 1] = stack[top + 2, 0] = stack[top + 2, 1] = child + 1
            top += 3
        else:
            if spans[a, 2] == 0 or (spans[b, 2] and cells[b, RADIUS] > cells[a, RADIUS]):
                a, b = b, a
            stack[top, 0], stack[top + 1, 0] = spans[a, 2], spans[a, 2] + 1
            stack[top, 1] = stack[top + 1, 1] = b
            top += 2


@kernel
def hand_down(tree: Tree, count: int, forces: FloatArray) -> None:
    """Pass each cell's field on to its parts, and set `forces` to the repulsion on each vertex."""
    order, spans, cells, points, _ = tree
    for cell in range(count):
        first, end, child = spans[cell, 0], spans[cell, 1], spans[cell, 2]
        parts, begin, stop = (cells, child, child + 2) if child else (points, first, end + 0)
        shear, twist = cells[cell, SHEAR], cells[cell, TWIST]
        for part in range(begin, stop):
            dx, dy = parts[part, X] - cells[cell, X], parts[part, Y] - cells[cell, Y]
            parts[part, FIELD_X] += cells[cell, FIELD_X] + shear * dx + twist * dy
            parts[part, FIELD_Y] += cells[cell, FIELD_Y] + twist * dx - shear * dy
            if child:
                parts[part, SHEAR] += shear
                parts[part, TWIST] += twist
    for place in range(len(order)):
        forces[order[place], 0] = points[place, MASS] * points[place, FIELD_X]
        forces[order[place], 1] = points[place, MASS] * points[place, FIELD_Y]
