"""A plotly chart that keeps its zoom, follows the theme, and saves as SVG and PNG."""

from collections.abc import Callable
from typing import TYPE_CHECKING

# plotly uses pandas if another thread has so much as begun to import it. This waits for the end of that import.
import pandas  # noqa: F401

from fvsviz.ui.widgets.component import mount
from fvsviz.views import assets

if TYPE_CHECKING:
    import plotly.graph_objects as go


def chart(
    figure: "go.Figure",
    key: str,
    *,
    height: int = 380,
    name: str = "chart",
    on_click: Callable[[object], None] | None = None,
) -> None:
    """The zoom is kept until the axes' titles change. `name` is that of the saved files.

    `on_click` gets the `customdata` of a point that was clicked.
    """
    from plotly.io import to_json

    content = figure.to_plotly_json()
    content["layout"].pop("template", None)
    text = to_json(content, validate=False)
    mount("chart", key, {"plotly": assets.plotly_js(), "figure": text, "height": height, "name": name}, on_click)
