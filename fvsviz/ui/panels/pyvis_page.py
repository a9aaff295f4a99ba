"""The factor graph as a page of pyvis, to take away."""

from fvsviz.graph.factor_graph import FactorGraph
from fvsviz.graph.long_loops import Loop
from fvsviz.kernels.arrays import FloatArray
from fvsviz.ui.session import placing
from fvsviz.ui.session.saving import file_stem
from fvsviz.ui.session.visitor import current
from fvsviz.ui.widgets.download import download_button

MOST_LINKS = 30_000  # beyond this, vis-network takes too long over each move of the pointer


def pyvis_download(factor_graph: FactorGraph, positions: FloatArray | None, loop: Loop | None = None) -> None:
    """`loop` is highlighted. What the visitor has dragged or laid out anew overrules `positions`."""
    visitor, links = current(), len(factor_graph.members.values)
    too_large = max(links, factor_graph.network.n_vertices) > MOST_LINKS

    def content() -> str:
        from fvsviz.views.layout import layout
        from fvsviz.views.notebook.pyvis_network import pyvis_network

        _, shown = placing.exported(visitor, factor_graph.network)
        placed = shown if shown is not None else layout(factor_graph.network) if positions is None else positions
        return pyvis_network(factor_graph, placed, loop).generate_html()

    about = "One page that works offline, with dragging, physics and the chosen loop."
    if too_large:
        about = f"pyvis is too slow for over {MOST_LINKS:,} vertices or links. Export the factor graph for Gephi."
    name = f"{file_stem(factor_graph.network)}-pyvis.html"
    download_button("Factor graph (pyvis)", content, name, help=about, disabled=too_large)
