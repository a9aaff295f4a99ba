"""Covers compared: a sentence on two of them, and a chart as the clique size grows."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple, Self

import plotly.graph_objects as go

from fvsviz.basics.words import counted
from fvsviz.views.palette import LIGHT

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling


class Score(NamedTuple):
    """What a cover leaves, and what a run on it takes."""

    loops: int
    feedback: int
    removed: int

    @classmethod
    def of(cls, result: "Dismantling") -> Self:
        return cls(result.factor_graph.cycle_rank, len(result.trace.order), len(result.order))


def loops_gained(first: str, second: str, before: int, after: int) -> str:
    """What the cover called `second` does to the loops that `first` leaves."""
    if before == after:
        return f"“{second}” leaves as many independent long loops as “{first}”: {after:,}."
    change = counted(abs(before - after), f"{'fewer' if after < before else 'more'} independent long loop")
    return f"“{second}” leaves {change} than “{first}”: {after:,} against {before:,}."


def run_gained(algorithm: str, before: Score, after: Score) -> str:
    """Follows `loops_gained`."""
    feedback, removed = _change(before.feedback, after.feedback), _change(before.removed, after.removed)
    return f"{algorithm}'s feedback set {feedback}, and the number of vertices removed {removed}."


def _change(before: int, after: int) -> str:
    if before == after:
        return f"stays at {after:,}"
    share = f" ({abs(after - before) / before:.1%})" if before >= 100 else ""  # of fewer, a share says no more
    return f"{'falls' if after < before else 'rises'} from {before:,} to {after:,}{share}"


def clique_size_figure(scores: Mapping[int, Score]) -> go.Figure:
    """Loops as bars, behind the two counts of vertices, which share an axis."""
    sizes = [str(size) for size in scores]
    loops, feedback, removed = ([score[column] for score in scores.values()] for column in range(3))
    bars = go.Bar(x=sizes, y=loops, name="Independent long loops left", marker_color=LIGHT.faint, width=0.4)
    lines = [
        go.Scatter(
            x=sizes,
            y=values,
            name=name,
            yaxis="y2",
            mode="lines+markers+text",
            texttemplate="%{y:,}",
            textposition=["top center" if on_top else "bottom center" for on_top in above],
            cliponaxis=False,
            line={"color": colour, "width": 2.5},
            marker={"symbol": symbol, "size": 9},
        )
        for name, values, above, colour, symbol in (
            ("Feedback set", feedback, [s.feedback > s.removed for s in scores.values()], LIGHT.blue, "circle"),
            ("Removed", removed, [s.feedback <= s.removed for s in scores.values()], LIGHT.vermilion, "square"),
        )
    ]
    layout = {
        "xaxis": {"title": {"text": "Largest clique that may be a factor"}, "type": "category"},
        "yaxis": {"range": (0, 3 * max([1, *loops])), "visible": False},  # the bars keep to the lowest third
        "yaxis2": {
            "title": {"text": "Vertices"},
            "range": (0, 1.15 * max([1, *feedback, *removed])),
            "overlaying": "y",
            "tickmode": "auto",
            "showgrid": False,
        },
        "legend": {"orientation": "h", "y": 1.0, "yanchor": "bottom"},
        "hovermode": "x unified",
        "template": {},
    }
    bars.update(texttemplate="%{y:,}", textposition="auto", insidetextanchor="start", textangle=0)
    return go.Figure([bars, *lines], layout)
