"""Curves of decimation runs, against the number of vertices removed."""

import html
from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import plotly.graph_objects as go

from fvsviz.kernels.arrays import IntArray
from fvsviz.run.options import Options
from fvsviz.views.palette import LIGHT, run_style, run_symbol

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling
    from fvsviz.solvers.trace import Trace

MAX_POINTS = 2000  # of one curve: more than a screen has columns
MARKERS = 8


class Yardstick(NamedTuple):
    title: str
    axis: str
    why: str
    values: Callable[["Trace"], IntArray]


YARDSTICKS = {
    "core": Yardstick(
        "2-core of each run",
        "Vertices in the 2-core",
        "The paper's yardstick. A factor graph's core starts smaller, since its short loops are folded away.",
        attrgetter("core_sizes"),
    ),
    "network_core": Yardstick(
        "The network's own 2-core",
        "Vertices in the network's 2-core",
        "The same for all runs. Those on a factor graph stop above zero, since they leave short loops whole.",
        attrgetter("network_core_sizes"),
    ),
    "loops": Yardstick(
        "Loops left",
        "Loops left",
        "Each run counts the loops it must break: all of them on the network, only long ones on a factor graph.",
        attrgetter("loops_left"),
    ),
    "largest": Yardstick(
        "Largest component",
        "Vertices in the largest component",
        "The same for all runs, and the real goal. Decimation leaves trees, which tree breaking cuts to the cap.",
        attrgetter("largest_components"),
    ),
}


def plain(text: object) -> str:
    """Text that plotly shows as it is written, not as markup or a template."""
    return html.escape(str(text), quote=False).replace("%{", "%&#123;")


def curve(values: IntArray, options: Options) -> go.Scatter:
    """One value for each number of removals from 0 on, in the style of its run."""
    steps = np.linspace(0, len(values) - 1, min(len(values), MAX_POINTS)).round().astype(np.int32)
    colour, dash = run_style(options)
    line = {"color": colour, "dash": dash, "width": 2.5}
    marker = {"symbol": run_symbol(options), "size": 8, "maxdisplayed": MARKERS}
    name = plain(options.title)
    return go.Scatter(x=steps, y=values[steps], name=name, mode="lines+markers", line=line, marker=marker)


def curves(runs: "Sequence[tuple[Options, Trace]]", yardstick: str = "core") -> go.Figure:
    """One curve a run, finished or not."""
    measure = YARDSTICKS[yardstick]
    lines = [curve(measure.values(trace), options) for options, trace in runs]
    return _figure(lines, "Vertices removed", measure.axis)


def answer_curves(results: "Sequence[Dismantling]", best: "Sequence[Dismantling]" = ()) -> go.Figure:
    """The largest component as each answer is removed in its final order. The area under a curve gives R.

    With costs it runs over the cost spent. Each of `best` is a point: the best known answer for its cap.
    """
    lines = [curve(result.curve, result.played.options) for result in results]
    for line, result in zip(lines, results, strict=True):
        line.update(x=result.cost_curve[line.x], name=f"{line.name}, R = {result.area:.4f}")
    if best:
        for line in lines:
            line.hoverinfo = "skip"  # or a curve would take the click on a point that lies on it
        points = {"x": [point.cost for point in best], "y": [point.largest_component for point in best]}
        marker = {"symbol": "diamond", "size": 11, "color": LIGHT.text}
        hover = "%{x:,} removed leave %{y:,}<extra></extra>"
        caps = [point.cap for point in best]
        lines.append(
            go.Scatter(
                **points, customdata=caps, name="Best for each cap", mode="markers", marker=marker, hovertemplate=hover
            )
        )
    spent = "Cost spent" if any(result.options.cost for result in results) else "Vertices removed"
    above = {"orientation": "h", "y": 1, "yanchor": "bottom"}
    return _figure(lines, spent, YARDSTICKS["largest"].axis).update_layout(legend=above)


def refinement_curve(history: Sequence[tuple[float, float]], measure: str) -> go.Figure:
    """The best answer against time, given (seconds, cost) at each gain."""
    seconds, costs = zip(*history, strict=True)
    line = go.Scatter(x=seconds, y=costs, mode="lines+markers", marker={"size": 4}, line={"shape": "hv"}, name=measure)
    return _figure([line], "Seconds", measure).update_layout(showlegend=False, yaxis_rangemode="normal", margin_t=8)


def _figure(lines: Sequence[go.Scatter], x_title: str, y_title: str) -> go.Figure:
    layout = {
        "xaxis": {"title": {"text": x_title}, "rangemode": "tozero"},
        "yaxis": {"title": {"text": y_title}, "rangemode": "tozero"},
        "showlegend": True,
        "template": {},
    }
    return go.Figure(list(lines), layout)
