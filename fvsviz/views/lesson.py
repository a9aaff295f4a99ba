"""What the lesson's pictures and sentences are made from. Its networks have a few dozen vertices."""

from collections.abc import Collection, Sequence

import numpy as np
import plotly.graph_objects as go

from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import Loop
from fvsviz.kernels.arrays import FloatArray, IntArray
from fvsviz.solvers.messages import settle
from fvsviz.views.curves import plain
from fvsviz.views.palette import LIGHT

MOST_SWEEPS = 40
AT_REST = 0.002  # the largest change of a probability in a sweep that counts as settled
NAMED = ("solid", "dash", "dashdot")  # the dashes of the likeliest vertices, whose curves are named


def pruning_rounds(factor_graph: FactorGraph) -> IntArray:
    """The round in which each vertex is pruned, or 0 if it stays. A round takes the loose vertices, then factors."""
    vertices, factors = factor_graph.members.values, factor_graph.members.owners
    rounds = np.zeros(factor_graph.network.n_vertices, np.int32)
    while True:
        present = rounds[vertices] == 0
        holding = present & (np.bincount(factors, present)[factors] >= 2)
        loose = (rounds == 0) & (np.bincount(vertices[holding], minlength=len(rounds)) < 2)
        if not loose.any():
            return rounds
        rounds[loose] = rounds.max() + 1


def sweep_by_sweep(factor_graph: FactorGraph, beta: float) -> tuple[FloatArray, bool]:
    """The removal probabilities after 0, 1, 2 ... sweeps, a row each, and whether they came to rest."""
    state = settle(factor_graph, beta, max_sweeps=0)
    rows = [state.q0]
    for _ in range(MOST_SWEEPS):
        state = settle(factor_graph, beta, max_sweeps=1, start=state)
        rows.append(state.q0)
        if np.abs(rows[-1] - rows[-2]).max() < AT_REST and state.change < 10 * AT_REST:
            return np.array(rows), True
    return np.array(rows), False


def settling_figure(probabilities: FloatArray, labels: Sequence[str], top: float = 1.0) -> go.Figure:
    """A curve for each vertex, with the likeliest few named."""
    figure = go.Figure()
    for place, v in reversed(list(enumerate(np.argsort(-probabilities[-1], kind="stable").tolist()))):
        named = place < len(NAMED)
        line = {"color": LIGHT.categories[place], "dash": NAMED[place], "width": 3} if named else {"color": LIGHT.faint}
        figure.add_scatter(
            y=probabilities[:, v].tolist(),
            name=plain(labels[v]),
            mode="lines",
            line={"width": 1, **line},
            showlegend=named,
            legendrank=place,
            hovertemplate="%{y:.2f} after sweep %{x}",
        )
    figure.update_xaxes(title="Sweep")
    figure.update_yaxes(title="Removal probability", range=(0, top))
    figure.update_layout(legend={"orientation": "h", "y": 1.0, "yanchor": "bottom"}, hovermode="closest")
    return figure


def first_unbroken(loops: Sequence[Loop], removed: Collection[int]) -> Loop | None:
    return next((loop for loop in loops if not any(v in removed for v in loop.vertices)), None)


def spare_vertices(factor_graph: FactorGraph, removed: Sequence[int]) -> list[int]:
    """Those of a feedback set that could each come back without closing a long loop."""
    return [v for v in removed if loops_without(factor_graph, [u for u in removed if u != v]) == 0]


def loops_without(factor_graph: FactorGraph, removed: Sequence[int]) -> int:
    return int(factor_graph.loops_left(np.array(removed, np.int32))[-1])


def verdict(yours: int, fbpd: int, minimum: int) -> str:
    """A sentence on a feedback set of `yours` vertices."""
    if yours > minimum:
        against = "fewer than" if yours < fbpd else "as many as" if yours == fbpd else "more than"
        return (
            f"Every long loop is broken, with {yours} vertices: {against} FBPD, and {yours - minimum} over the minimum."
        )
    return f"Perfect: {yours} is the true minimum. You {'beat' if yours < fbpd else 'matched'} FBPD."
