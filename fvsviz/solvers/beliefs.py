"""Removal probabilities kept along a run, for the player to colour by."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fvsviz.graph.two_core import STAYS, Core
from fvsviz.kernels.arrays import ByteArray, FloatArray, IntArray
from fvsviz.kernels.kernel import early_kernel

MOST_VALUES = 2_500_000  # bytes for one run; they are all sent to the browser


@dataclass(frozen=True, eq=False)
class Beliefs:
    """Removal probabilities as they stood at the start of each round; on a large network, of every few rounds.

    Snapshot `s` was taken after `steps[s]` removals. It is `values[starts[s]:starts[s + 1]]`: the probability times
    255 for each vertex then in the core (`vertex_exit > steps[s]`), in ascending order of vertex number.
    """

    steps: IntArray
    starts: IntArray
    values: ByteArray


class Recorder(NamedTuple):
    """Mutable room for Beliefs."""

    steps: IntArray
    starts: IntArray
    values: ByteArray
    by_vertex: ByteArray  # scratch
    tally: IntArray  # snapshots taken, rounds seen, rounds between snapshots

    def beliefs(self) -> Beliefs | None:
        count = self.tally[0]
        if count == 0:
            return None
        starts = self.starts[: count + 1].copy()
        return Beliefs(self.steps[:count].copy(), starts, self.values[: starts[-1]].copy())


def recorder(core: Core, share: float, wanted: bool) -> Recorder:
    """With no room at all unless `wanted`."""
    size = int(core.size[0]) if wanted else 0
    # A round removes `share` of the core or one vertex, which bounds the core's sizes summed over the rounds.
    expected = min(0.8 * size / share, size * size / 2)
    room, stride = min(max(MOST_VALUES, size), size * size), 1 + int(expected // MOST_VALUES)
    return Recorder(
        np.empty(size, np.int32),
        np.zeros(size + 1, np.int32),
        np.empty(room, np.uint8),
        np.empty(len(core.vertex_exit), np.uint8),
        np.array([0, 0, stride], np.int32),
    )


@early_kernel
def record(recorder: Recorder, core: Core, vertices: IntArray, log_odds: FloatArray, step: int) -> None:
    """Called once a round, with the vertices of the core in any order."""
    steps, starts, values, by_vertex, tally = recorder
    count, due = tally[0], tally[1] % tally[2] == 0
    tally[1] += 1
    if not due or starts[count] + len(vertices) > len(values):
        return
    for row in range(len(vertices)):
        by_vertex[vertices[row]] = int(0.5 + 255 / (1 + np.exp(-log_odds[row])))
    end, vertex_exit = starts[count], core.vertex_exit
    for v in range(len(vertex_exit)):
        if vertex_exit[v] == STAYS:
            values[end] = by_vertex[v]
            end += 1
    steps[count], starts[count + 1] = step, end
    tally[0] += 1
