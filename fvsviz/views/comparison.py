"""Pictures for comparing runs: the spread over seeds, and where two answers disagree."""

from collections import Counter
from collections.abc import Sequence
from statistics import median

import numpy as np
import plotly.graph_objects as go

from fvsviz.dismantling.result import Dismantling
from fvsviz.studies.table import Row, has_costs
from fvsviz.views.colouring import Colouring, by_category
from fvsviz.views.curves import plain
from fvsviz.views.palette import LIGHT, run_style

STACK = 0.6  # of a row's height, for seeds that gave the same answer


def spread(rows: Sequence[Row]) -> go.Figure:
    """A line for each row from its best seed to its worst, with a dot for each seed and a bar at the median."""
    lines = []
    for place, row in enumerate(rows):
        colour, _ = run_style(row.options)
        name, costs = plain(row.title), row.costs
        ends = {"x": [min(costs), max(costs)], "y": [place] * 2, "line": {"color": colour, "width": 1.5}}
        lines.append(go.Scatter(**ends, mode="lines", hoverinfo="skip", showlegend=False))
        dots = {"x": costs, "y": place + _stacked(costs), "marker": {"color": colour, "size": 8, "opacity": 0.8}}
        seeds = [f"{name}, seed {run.seed}" for run in row.runs]
        hover = "%{text}: %{x:,}<extra></extra>"
        lines.append(go.Scatter(**dots, mode="markers", text=seeds, hovertemplate=hover, showlegend=False))
    lines.append(_marks("Median", [median(row.costs) for row in rows], "line-ns-open", 16))
    if any(row.paper for row in rows):
        lines.append(_marks("Paper", [row.paper for row in rows], "diamond-open", 10))
    sought = {"area": "R", "largest_component": "Largest component"}.get(rows[0].runs[0].ranked_by) if rows else None
    title = f"{sought or ('Cost' if has_costs(rows) else 'Vertices removed')}, a dot for each seed"
    costs = [cost for row in rows for cost in row.costs] or [0]
    whole_steps = {"dtick": 1} if not (sought or has_costs(rows)) and max(costs) - min(costs) < 8 else {}
    ticks = {"tickvals": list(range(len(rows))), "ticktext": [plain(row.title) for row in rows]}
    return go.Figure(lines, {"template": {}}).update_layout(
        showlegend=True,
        xaxis={"title": title, **whole_steps},
        yaxis={"range": [len(rows) - 0.5, -0.5], "zeroline": False, "automargin": True, **ticks},
        hovermode="closest",
        legend={"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"},
        margin={"t": 24},
    )


def disagreement(first: Dismantling, second: Dismantling, names: tuple[str, str]) -> Colouring:
    """Which of the two answers removes each vertex."""
    kinds = [None, f"Only {names[0]}", f"Only {names[1]}", "Both remove"]
    codes = (first.components < 0) + 2 * (second.components < 0)
    colours = {str(kinds[1]): LIGHT.blue, str(kinds[2]): LIGHT.vermilion, str(kinds[3]): LIGHT.muted}
    return by_category("Removed by", [kinds[code] for code in codes.tolist()], colours)


def _marks(name: str, values: Sequence[float | None], symbol: str, size: int) -> go.Scatter:
    return go.Scatter(
        x=values,
        y=list(range(len(values))),
        name=name,
        mode="markers",
        marker={"symbol": symbol, "size": size, "color": LIGHT.text, "line": {"width": 1.5}},
        hovertemplate=name + ": %{x:,}<extra></extra>",
    )


def _stacked(values: Sequence[float]) -> np.ndarray:
    """Offsets that keep equal values from hiding each other."""
    counts, seen, offsets = Counter(values), Counter[float](), []
    for value in values:
        offsets.append((seen[value] - (counts[value] - 1) / 2) * min(0.15, STACK / counts[value]))
        seen[value] += 1
    return np.array(offsets)
