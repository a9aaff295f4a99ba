"""Choose a cover, and see the network beside its factor graph, with the long loops that are left."""

from functools import partial

import streamlit as st

from fvsviz.graph.long_loops import folded_loops
from fvsviz.ui import choices, navigation
from fvsviz.ui.panels import folding, loop_list
from fvsviz.ui.session import state
from fvsviz.ui.widgets import controls, synced, text
from fvsviz.ui.widgets.figures import figures
from fvsviz.ui.widgets.picture import picture
from fvsviz.ui.work import jobs, waiting
from fvsviz.views import colouring
from fvsviz.views.drawing import drawable

FOLDED_SHOWN = 30

navigation.enter("cover")
toolbar = controls.toolbar()
with toolbar:
    controls.cover()
    controls.cap()
    controls.advanced()
    st.space("stretch")
left, right = st.columns([3, 1])
status, side = left.container(), right.container()

network, options = state.network(), state.options()
about = network.key, options.for_cover()
layout = jobs.layout(network) if drawable(network) else None
counts = shortest = loop = folded = None
with status:
    factor_graph = waiting.wait(jobs.cover(network, options), "Building the cover")
    positions = waiting.wait(layout, "Laying out the network") if layout else None
    if factor_graph:
        search, count = loop_list.search(factor_graph), partial(folding.measure, factor_graph)
        counts = waiting.wait(jobs.submit(("folding", *about), lambda progress: count()), "Counting loops")
        with side:
            shortest = waiting.wait(search, "Finding long loops")
    overlapping = bool(shortest and shortest[0].short)
    if counts:
        st.markdown(text.plain(folding.describe(counts, overlapping)))
with toolbar:
    figures(
        [
            ("Factors", factor_graph.n_factors if factor_graph else None, "factor"),
            ("Clusters of 3+", counts.clusters if counts else None, "cluster"),
            ("Loops folded", counts.folded if counts else None, "loops folded"),
            ("Long loops left", counts.after if counts else None, "loops left"),
            ("2-core", counts.core_size if counts else None, "2-core"),
        ]
    )
with side:
    if factor_graph and counts and shortest is not None:
        with st.container():
            loop = loop_list.loop_panel(factor_graph, counts.after, overlapping)
        explanation = f"{text.term('short loop')} Up to {FOLDED_SHOWN} are drawn dotted."
        if synced.toggle(
            "Show folded short loops", choices.cover.FOLDED, help=explanation, disabled=not counts.clusters
        ):
            find = partial(folded_loops, factor_graph, FOLDED_SHOWN)
            folded = waiting.wait(jobs.submit(("folded", *about), lambda progress: find()), "Finding folded loops")
        navigation.link("decimation", "Next: break the long loops")
with left:
    if positions is not None or not layout:
        picture(
            factor_graph or network,
            positions,
            key="cover.picture",
            panes=("network", "factors") if factor_graph else ("network",),
            colours=[colouring.by_cluster(), colouring.by_state()] if factor_graph else [],
            loop=loop,
            folded=folded or (),
            pick="Shortest loops through it",
            on_pick=loop_list.list_through,
            height=520,
        )
