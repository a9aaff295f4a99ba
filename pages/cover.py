"""Choose a cover, and see the long loops that it leaves, set it beside another, or edit it."""

from dataclasses import replace

import streamlit as st

from fvsviz.ui import choices, navigation
from fvsviz.ui.panels import cover_editor, folding, loop_list, two_covers
from fvsviz.ui.panels.cover_screen import Screen
from fvsviz.ui.session import hand_covers, state
from fvsviz.ui.widgets import controls, synced
from fvsviz.ui.widgets.figures import figures
from fvsviz.ui.work import jobs, waiting
from fvsviz.views.drawing import drawable

MODES = {"loops": loop_list.show, "compare": two_covers.show, "edit": cover_editor.show}
TITLES = {"loops": "Loops", "compare": "Two covers", "edit": "Edit"}

navigation.enter("cover")
toolbar = controls.toolbar()
with toolbar:
    controls.cover()
    controls.cap()
    controls.advanced()
    navigation.link("decimation", "Next: break the long loops")
    st.space("stretch")
left, right = st.columns([3, 1])
with right:
    mode = synced.segments(
        "Mode", choices.cover.MODE, list(MODES), format_func=TITLES.get, label_visibility="collapsed", width="stretch"
    )
status, stage, below, side = left.container(), left.container(), left.container(), right.container()

network, options = state.network(), state.options()
layout = jobs.layout(network) if drawable(network) else None
counts = None
with status:
    graph = waiting.wait(jobs.cover(network, options), "Building the cover")
    positions = waiting.wait(layout, "Laying out the network") if layout else None
    if graph:
        counts = waiting.wait(folding.job(graph), "Counting loops")
for name in hand_covers.remember():  # so that a saved analysis holds the factors of each
    jobs.cover(network, replace(options, cover=name))
with toolbar:
    figures(
        [
            ("Factors", graph.n_factors if graph else None, "factor"),
            ("Clusters of 3+", counts.clusters if counts else None, "cluster"),
            ("Loops folded", counts.folded if counts else None, "loops folded"),
            ("Long loops left", counts.after if counts else None, "loops left"),
            ("2-core", counts.core_size if counts else None, "2-core"),
        ]
    )
screen = Screen(status, stage, side, below, positions, laid_out=positions is not None or not layout)
if graph and counts:
    MODES[mode](screen, graph, counts)
else:
    screen.picture(graph or network)
