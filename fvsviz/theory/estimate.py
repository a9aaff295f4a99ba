"""The theory's curves for a given factor graph, by message passing. Exact on a forest, an estimate otherwise."""

from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from fvsviz.basics.progress import Progress
from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.solvers.bounds import feedback_lower_bound
from fvsviz.solvers.messages import Settled, settle
from fvsviz.theory.cliques import State

BETAS = (0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, *map(float, range(4, 13)), 14.0, 16.0, 18.0, 20.0)
DAMPINGS = (0.3, 0.7)  # the second is tried where the first leaves the messages oscillating
SWEEPS = (100, 2000)  # at each β and damping: the least, and the most on a small factor graph
UPDATES = 6_000_000  # of links, which sets the sweeps between those two
TOLERANCE = 1e-4


@dataclass(frozen=True)
class Estimate:
    states: tuple[State, ...]
    converged: tuple[bool, ...]
    lower_bound: float  # as a fraction of the vertices

    @property
    def critical(self) -> State | None:
        """Where the entropy reaches 0, interpolated between two values of β at which the messages converged."""
        for (before, sound), (after, also_sound) in pairwise(zip(self.states, self.converged, strict=True)):
            if sound and also_sound and before.entropy > 0 >= after.entropy:
                part = before.entropy / (before.entropy - after.entropy)
                beta, rho = (a + part * (b - a) for a, b in zip(before[:2], after[:2], strict=True))
                return State(beta, rho, -beta * rho)
        return None

    @property
    def unsettled(self) -> list[tuple[float, float]]:
        """The stretches of β, as first and last, over which the messages did not converge."""
        stretches = groupby(zip(self.states, self.converged, strict=True), lambda pair: pair[1])
        betas = [[state.beta for state, _ in stretch] for sound, stretch in stretches if not sound]
        return [(stretch[0], stretch[-1]) for stretch in betas]


def estimate(factor_graph: FactorGraph, progress: Progress | None = None) -> Estimate:
    """Raise β step by step, each time from the messages before. `progress.partial` is the Estimate so far."""
    progress = progress or Progress()
    n = max(1, factor_graph.network.n_vertices)
    found = Estimate((), (), feedback_lower_bound(factor_graph, np.ones(factor_graph.network.n_vertices)) / n)
    most_sweeps = int(np.clip(UPDATES // max(1, len(factor_graph.members.values)), *SWEEPS))
    settled: Settled | None = None
    sweeps = Progress(lambda _: progress.update(progress.stage, progress.fraction))  # passes a stop on
    for beta in BETAS:
        progress.update(f"Passing messages at β = {beta:g}", len(found.states) / len(BETAS), found)
        for damping in DAMPINGS[-1:] if settled and not settled.converged else DAMPINGS:
            settled = settle(
                factor_graph,
                beta,
                max_sweeps=most_sweeps,
                tolerance=TOLERANCE,
                damping=damping,
                start=settled,
                progress=sweeps,
            )
            if settled.converged:
                break
        assert settled is not None
        state = State(beta, float(settled.q0.sum()) / n, settled.log_z / n)
        found = Estimate((*found.states, state), (*found.converged, settled.converged), found.lower_bound)
    return found
