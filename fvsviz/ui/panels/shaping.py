"""The Network page's buttons for shaping the network. What lies behind them is imported when it is asked for."""

import streamlit as st

from fvsviz.ui.session import state
from fvsviz.ui.session.loaded import FILTER_DIALOG


def shaping_controls() -> None:
    network = state.network()
    if "sample" in state.source() and not network.edge_table:  # the first screen stays calm
        return
    with st.container(horizontal=True):
        asked = st.button("Filter", icon=":material/filter_alt:", help="By weight, by attribute or by component.")
        if not state.source():
            from fvsviz.ui.panels.vertex_file import vertex_file_panel

            with st.popover("File of vertices", icon=":material/badge:"):
                vertex_file_panel()
    if asked or network.origin or FILTER_DIALOG.get():
        from fvsviz.ui.panels import filtering

        if network.origin:
            filtering.filter_in_force()
        filtering.filter_dialog(afresh=asked)
