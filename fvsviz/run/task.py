"""A network with the options of one run, resolved into the numbers that every stage needs."""

import math
import zlib
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from fvsviz.basics.progress import Progress
from fvsviz.errors import InputError, name_some
from fvsviz.graph.network import Network, Value
from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.run.options import Options, cap_count


@dataclass(frozen=True, eq=False)
class Task:
    network: Network
    options: Options
    progress: Progress = field(default_factory=Progress)
    keep_beliefs: bool = False  # record removal probabilities along the way, for the player

    @cached_property
    def cap(self) -> int:
        """The largest component allowed, in vertices."""
        return cap_count(self.options.cap, self.network.n_vertices)

    @cached_property
    def costs(self) -> FloatArray:
        """What it costs to remove each vertex: 0 or more, 1 by default, and inf if it is protected."""
        network, cost = self.network, self.options.cost
        if cost is None:
            costs = np.ones(network.n_vertices)
        elif cost == "degree":
            costs = network.degrees.astype(np.float64)
        else:
            name = cost.removeprefix("attribute:")
            costs = np.array([_number(value) for value in network.attribute(name)], np.float64)
            bad = np.flatnonzero(~(np.isfinite(costs) & (costs >= 0))).astype(np.int32)
            if len(bad):
                raise InputError(
                    f"The cost {name!r} is missing, negative or not a number at {name_some(network.named(bad))}. "
                    "Give every vertex a cost of 0 or more."
                )
        if self.options.protected:
            costs[network.labelled(self.options.protected)] = np.inf
        return costs

    @cached_property
    def relative_costs(self) -> FloatArray:
        """The costs as heuristics want them: above 0, with median 1, and inf if protected."""
        paid = self.costs[np.isfinite(self.costs) & (self.costs > 0) & (self.network.degrees > 0)]
        scale = np.median(paid) if len(paid) else 1.0
        return np.maximum(self.costs / scale, 1e-9)

    @cached_property
    def start(self) -> IntArray:
        """The vertices that the user removes before the algorithm takes over."""
        return self._removable(self.options.start, "to remove first", "Choose another vertex.")

    @cached_property
    def order(self) -> IntArray:
        """The order of removal that the user brings."""
        return self._removable(self.options.order, "of the order", "Take it out of the order, or stop protecting it.")

    def _removable(self, numbers: tuple[int, ...], role: str, remedy: str) -> IntArray:
        if not all(0 <= v < self.network.n_vertices for v in numbers):
            raise InputError(f"A vertex {role} is not in the network. Choose another.")
        vertices = np.array(numbers, np.int32)
        if len(twice := np.flatnonzero(np.bincount(vertices) > 1).astype(np.int32)):
            raise InputError(f"A vertex {role} is given twice: {name_some(self.network.named(twice))}. List each once.")
        if len(protected := vertices[np.isinf(self.costs[vertices])]):
            raise InputError(f"{name_some(self.network.named(protected))} is protected. {remedy}")
        return vertices

    def area(self, order: IntArray, curve: IntArray) -> float:
        """R over the cost spent, given the largest component before any of `order` is removed, and after each."""
        free = self.costs[np.isfinite(self.costs)]
        spent = self.costs[order] / free.mean() if free.any() else np.zeros(len(order))
        return float(curve[1:] @ spent) / max(1, self.network.n_vertices) ** 2

    def random(self, purpose: str) -> np.random.Generator:
        """Random numbers fixed by the seed. Each purpose has its own stream, so that stages do not affect another."""
        return np.random.default_rng([self.options.seed, zlib.crc32(purpose.encode())])


def _number(value: Value) -> float:
    try:
        return math.nan if value is None else float(value)
    except (ValueError, OverflowError):
        return math.nan
