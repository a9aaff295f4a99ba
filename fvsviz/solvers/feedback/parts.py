"""A feedback problem split into parts by the rules, with the best set known for each."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np

from fvsviz.graph.components import absent_mask
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.kernels.arrays import BoolArray, FloatArray, IntArray
from fvsviz.solvers.feedback.annealing import COLD, HOT, anneal
from fvsviz.solvers.feedback.rules import simplify
from fvsviz.solvers.feedback.tangle import Tangle
from fvsviz.solvers.reduction import Reduced, reduce

FIRST_STEPS = 200  # for each node, in the first round of annealing
GROWTH = 1.5  # of the steps, from round to round


@dataclass(eq=False)
class Part:
    tangle: Tangle
    removed: BoolArray
    rounds: int = 0

    @property
    def cost(self) -> float:
        return self.tangle.cost(self.removed)

    @property
    def steps(self) -> int:
        """Of the next round."""
        return int(FIRST_STEPS * len(self.tangle) * GROWTH ** min(self.rounds, 60))

    def offer(self, removed: BoolArray) -> None:
        if self.tangle.cost(removed) <= self.cost:
            self.removed = removed

    def anneal(self, steps: int, random: np.random.Generator, halted: Callable[[], bool]) -> None:
        """One round from the best set. They take turns at being cold, warm and hot."""
        hot = np.geomspace(COLD, HOT, 3)[self.rounds % 3]
        self.offer(anneal(self.tangle, self.removed, steps, hot, int(random.integers(2**62)), halted))
        self.rounds += 1


def split(
    tangle: Tangle, guess: IntArray, halted: Callable[[], bool], gone: Iterable[int] = (), kept: Iterable[int] = ()
) -> tuple[list[int], list[Part]]:
    """As `simplify`. Each part starts with a set near the network's vertices `guess`."""
    forced, tangles = simplify(tangle, halted, gone, kept)
    wanted = absent_mask(tangle.vertices.max(initial=0) + 2, guess)  # the last entry is that of the factors
    return forced, [Part(own, own.near(wanted[own.vertices])) for own in tangles]


def gathered(forced: list[int], parts: Iterable[Part]) -> IntArray:
    return np.concatenate([np.array(forced, np.int32), *(part.tangle.vertices[part.removed] for part in parts)])


@dataclass(eq=False)
class Whole:
    """The problem on a factor graph, once the vertices `start` are gone."""

    factor_graph: FactorGraph
    costs: FloatArray
    start: IntArray
    reduced: Reduced = field(init=False)
    tangle: Tangle = field(init=False)

    def __post_init__(self) -> None:
        self.reduced = reduce(self.factor_graph, self.costs, self.start)
        self.tangle = Tangle.of(self.reduced.factor_graph, self.costs)

    def best_of(self, *sets: IntArray) -> IntArray:
        """The cheapest of these feedback sets of the tangle, once each has no vertex to spare."""
        masks = [self.tangle.near(np.isin(self.tangle.vertices, vertices)) for vertices in sets]
        return self.tangle.vertices[min(masks, key=self.tangle.cost)]

    def order(self, vertices: IntArray) -> IntArray:
        """The whole set: `start`, then those in the most factors first."""
        found = np.concatenate([self.reduced.forced, vertices])
        found = found[np.argsort(-self.factor_graph.vertex_factors.sizes[found], kind="stable")]
        return np.concatenate([self.start, found])
