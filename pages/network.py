"""Choose a network, and see it with its vital figures."""

import streamlit as st

from fvsviz.graph.stats import summarise
from fvsviz.ui import navigation
from fvsviz.ui.panels.recent import recent_work
from fvsviz.ui.panels.shaping import shaping_controls
from fvsviz.ui.panels.sources import source_panel
from fvsviz.ui.session import state
from fvsviz.ui.session.saving import save_button
from fvsviz.ui.widgets import text
from fvsviz.ui.widgets.figures import figures
from fvsviz.ui.widgets.picture import picture
from fvsviz.ui.work import jobs, waiting
from fvsviz.views import colouring
from fvsviz.views.drawing import drawable

MOST_ATTRIBUTES = 12  # offered as colours; each is sent to the browser

navigation.enter("network")
left, right = st.columns([1, 2.15], gap="medium")
with left:
    st.markdown("**See how a network falls apart.** Choose one, fold its clusters, then break its long loops.")
    with st.container(key="sources"):
        way = source_panel()
    if report := state.report():
        from fvsviz.ui.panels.importing import import_report

        import_report(report)
    if way != "draw":
        shaping_controls()
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        save_button()
        navigation.link("cover", "Next: fold its clusters")
    recent_work()
    if "sample" in state.source():
        navigation.link("learn", "New here? Take the ten-minute lesson")

if way == "draw":
    from fvsviz.ui.panels.drawing import editor

    with right:
        editor()
    st.stop()

network = state.network()
layout = jobs.layout(network) if drawable(network) else None
summary_job = jobs.submit(("summary", network.shape_key), lambda progress: summarise(network, progress))
with right:
    heading = st.container(horizontal=True, vertical_alignment="center", gap="medium")
    with st.container():
        summary = waiting.wait(summary_job, "Measuring the network")
        positions = waiting.wait(layout, "Laying out the network") if layout else None
    with heading:
        st.markdown(f"**{text.plain(network.name[:80] or 'Your network')}**", width="stretch")
        figures(
            [
                ("Vertices", network.n_vertices, "vertex"),
                ("Edges", network.n_edges, "edge"),
                ("Clustering", summary.clustering if summary else None, "clustering"),
                ("Components", summary.components if summary else None, "component"),
                ("Largest", summary.largest_component if summary else None, "largest component"),
                ("2-core", summary.core_size if summary else None, "2-core"),
            ]
        )
    if positions is not None or not layout:
        colours = jobs.keep(
            ("network colours", network.key),
            lambda: [
                colouring.by_state(),
                colouring.by_component(),
                *(colouring.by_attribute(network, name) for name in list(network.attributes)[:MOST_ATTRIBUTES]),
            ],
        )
        picture(network, positions, key="network.picture", colours=colours, height=560)
