"""A network by hand: the source's few words, and the editor that takes the picture's place."""

from typing import Any

import streamlit as st

from fvsviz.basics.progress import Progress
from fvsviz.datasets import drawn
from fvsviz.errors import InputError
from fvsviz.graph.network import Network
from fvsviz.run.options import Options
from fvsviz.ui.session import placing, redrawing, state
from fvsviz.ui.session.visitor import current
from fvsviz.ui.widgets import controls, text
from fvsviz.ui.widgets.component import mount
from fvsviz.ui.work import jobs, waiting
from fvsviz.views.packing import Properties

LIMITS = {"vertices": drawn.MOST_VERTICES, "edges": drawn.MOST_EDGES, "farthest": drawn.FARTHEST}
HEIGHT = 640


def drawing_panel() -> None:
    network = state.network()
    if not drawn.fits(network):
        st.markdown(
            f"**{text.plain(network.name[:60] or 'Your network')}** is too large to change by hand, so the sheet is "
            "empty. Your first vertex replaces it."
        )
        st.caption(f"A drawing holds up to {drawn.MOST_VERTICES} vertices and {drawn.MOST_EDGES:,} edges.")
        return
    st.markdown("Change the network on the sheet, or start empty. Cliques are tinted, and a long loop is orange.")
    controls.cover()
    if "drawn" in state.source():
        st.caption("This page's address holds the drawing and its cover: copy it to share them.")
    else:
        st.caption("Your first change makes it a drawing: just labels, edges and places, held in the page's address.")


def editor() -> None:
    network = state.network()
    sheet, below = st.container(), st.container()
    with below:
        sketch = _sketch(network)
        findings, working = _findings(network, state.options().for_cover())
    if sketch is not None:
        edit = {"sketch": sketch, "network": network.key, "stamp": redrawing.stamp(), "limits": LIMITS}
        properties = {**edit, "findings": findings, "working": working, "height": HEIGHT, "main": True}
        with sheet:
            mount("editor", "network.editor", properties, _edited)


def _sketch(network: Network) -> drawn.Sketch | None:
    if not drawn.fits(network):
        return {"vertices": [], "edges": []}
    if "drawn" in state.source() and network.positions is not None:
        return drawn.sketch_of(network, network.positions)
    layout = waiting.wait(jobs.layout(network), "Laying out the network")
    if layout is None:
        return None
    _, seen = placing.exported(current(), network)  # with the vertices that were dragged in its picture
    return drawn.sketch_of(network, drawn.at_editor_scale(layout if seen is None else seen))


def _findings(network: Network, options: Options) -> tuple[Properties | None, bool]:
    """The cliques and loops, and whether they are still being looked for."""

    def find(progress: Progress) -> Properties:
        from fvsviz import pipeline
        from fvsviz.views.sketching import findings

        return findings(pipeline.build_cover(network, options, progress), progress)

    if not drawn.fits(network) or not network.n_vertices:
        return None, False
    job = jobs.submit(("findings", network.key, options), find)
    found = waiting.wait(job, "Looking for cliques and loops")
    return found, found is None and not job.done


def _edited(event: Any) -> None:
    try:
        if isinstance(event, dict) and isinstance(event.get("stamp"), str):
            redrawing.take(event.get("sketch"), event["stamp"][:100])
    except InputError as error:
        st.toast(text.plain(error), icon=":material/error:")
