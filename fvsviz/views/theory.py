"""The theory's figures: the model against β, and ρ_min against K."""

from collections.abc import Iterable, Sequence
from functools import cache

import plotly.graph_objects as go

from fvsviz.run.options import Options
from fvsviz.run.strategies import ALGORITHMS
from fvsviz.studies.instances import FIGURE_ALGORITHMS, FIGURE_KS, FIGURE_SIZES, Point
from fvsviz.theory.cliques import CliqueTheory, State
from fvsviz.views.palette import LIGHT, run_style, run_symbol

LOWEST_ENERGY = 0.6  # below the bound: the free energy falls without end as β goes to 0, and is cut off here
LEGEND_ON_TOP = {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"}
_theory = cache(CliqueTheory)  # the figure is drawn again for each new point


def density_figure(
    states: Sequence[State], critical: State | None, bound: tuple[str, float], converged: Sequence[bool] = ()
) -> go.Figure:
    """ρ and the free energy, which meet where the entropy is 0. `bound` is a name and a value."""
    lines = [
        _line("ρ, the fraction removed", states, [state.rho for state in states], LIGHT.blue, "solid"),
        _line("Free energy", states, [state.free_energy for state in states], LIGHT.orange, "dash"),
        _line(bound[0], states, [bound[1]] * len(states), LIGHT.muted, "dot"),
        *_unsettled(states, converged, "rho", "free_energy"),
    ]
    if critical:
        lines.append(_critical(f"ρ_min = {critical.rho:.4f}", critical.beta, critical.rho))
    top = max((state.rho for state in states), default=1.0)
    lowest = min([bound[1], *(state.rho for state in states), *(state.free_energy for state in states[-1:])])
    height = max(top - lowest, 0.05)
    chart = _figure(lines, "β", "Per vertex")
    return chart.update_layout(yaxis_range=[lowest - LOWEST_ENERGY * height, top + 0.08 * height])


def entropy_figure(states: Sequence[State], critical: State | None, converged: Sequence[bool] = ()) -> go.Figure:
    lines = [
        _line("Entropy", states, [state.entropy for state in states], LIGHT.green, "solid"),
        *_unsettled(states, converged, "entropy"),
    ]
    if critical:
        lines.append(_critical(f"Entropy 0 at β = {critical.beta:.3f}", critical.beta, 0.0))
    return _figure(lines, "β", "Entropy per vertex").update_layout(
        yaxis={"zeroline": True, "zerolinecolor": LIGHT.muted}
    )


def minimum_figure(clique_size: int, points: Iterable[Point]) -> go.Figure:
    """One panel of the paper's second figure."""
    ks = list(range(min(FIGURE_KS), max(FIGURE_KS) + 1))
    theories = [_theory(clique_size, k) for k in ks]
    lines = [
        go.Scatter(x=ks, y=values, name=name, mode="lines", line={"color": colour, "dash": dash}, yhoverformat=".4f")
        for name, values, colour, dash in (
            ("Theory, ρ_min", [theory.rho_min for theory in theories], LIGHT.text, "solid"),
            ("Counting bound", [theory.counting_bound for theory in theories], LIGHT.muted, "dot"),
        )
    ]
    points = [point for point in points if point.instance.clique_size == clique_size]
    for algorithm in FIGURE_ALGORITHMS:
        own = [point for point in points if point.algorithm == algorithm]
        options = Options(algorithm=algorithm)
        lines.append(
            go.Scatter(
                x=[point.instance.cliques_per_vertex for point in own],
                y=[point.rho for point in own],
                name=ALGORITHMS[algorithm].title,
                mode="markers",
                marker={"color": run_style(options)[0], "symbol": run_symbol(options), "size": 8},
                yhoverformat=".4f",
            )
        )
    kind = FIGURE_SIZES[clique_size].lower()
    chart = _figure(lines, f"K, the {kind} at each vertex", "ρ, the fraction in the feedback set")
    return chart.update_layout(yaxis_range=[0.3, 0.92])


def _figure(lines: Sequence[go.Scatter], x_title: str, y_title: str) -> go.Figure:
    axes = {"xaxis": {"title": x_title, "rangemode": "tozero"}, "yaxis": {"title": y_title}}
    return go.Figure(list(lines), {**axes, "legend": LEGEND_ON_TOP, "showlegend": True, "template": {}})


def _line(name: str, states: Sequence[State], values: Sequence[float], colour: str, dash: str) -> go.Scatter:
    style = {"color": colour, "dash": dash, "width": 2.5}
    betas = [state.beta for state in states]
    return go.Scatter(x=betas, y=values, name=name, mode="lines", line=style, yhoverformat=".5f", xhoverformat=".3~f")


def _critical(name: str, beta: float, value: float) -> go.Scatter:
    marker = {"color": LIGHT.vermilion, "symbol": "diamond", "size": 12}
    return go.Scatter(x=[beta], y=[value], name=name, mode="markers", marker=marker, hoverinfo="skip")


def _unsettled(states: Sequence[State], converged: Sequence[bool], *names: str) -> list[go.Scatter]:
    """Crosses on the curves where the messages did not converge."""
    spots = [
        (state.beta, getattr(state, name))
        for state, sound in zip(states, converged, strict=False)
        for name in names
        if not sound
    ]
    if not spots:
        return []
    x, y = zip(*spots, strict=True)
    marker = {"color": LIGHT.text, "symbol": "x-thin-open", "size": 9, "line": {"width": 2}}
    return [go.Scatter(x=x, y=y, name="Not converged", mode="markers", marker=marker, hoverinfo="skip")]
