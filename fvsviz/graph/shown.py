"""What a network, a factor graph and a result offer to a notebook.

They lie below the views, so each method loads its implementation by name when it is first used.
"""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd
    import plotly.graph_objects as go
    import pyvis.network


class Shown:
    """The base of all three. As the last line of a cell, each shows its picture or player."""

    def _repr_html_(self) -> str:
        return _load("showing:cell_html")(self)

    def to_pyvis(self, loop: Any = None) -> "pyvis.network.Network":
        """The picture as a pyvis network, with our positions, shapes and colours. Its page works offline.

        Parameters
        ----------
        loop
            A long loop to highlight, as `long_loops` gives it, or True for the shortest.
        """
        return _load("showing:to_pyvis")(self, loop)


class ShownResult(Shown):
    """The base of a result, which also has curves and a table."""

    def plot(self, yardstick: str | None = None) -> "go.Figure":
        """The curves as a plotly figure: the 2-core during decimation, beside the answer's largest component.

        Parameters
        ----------
        yardstick
            One curve alone: "answer", or during decimation "core", "network_core", "loops" or "largest".
        """
        return _load("showing:plot")(self, yardstick)

    def to_frame(self) -> "pd.DataFrame":
        """A row for each vertex, indexed by the vertices as you gave them.

        The columns are `degree`, `cost`, `protected`, `cluster`, `removed`, `removal_step`, `feedback_step` and
        `component`, then the network's own attributes. Numbers count from 1, and are missing where none applies.
        """
        return _load("frames:vertex_frame")(self)


def _load(function: str) -> Callable[..., Any]:
    return resolve_name(f"fvsviz.api.{function}")
