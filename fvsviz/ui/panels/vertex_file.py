"""Adding a second file to the loaded network, with its vertices' names, attributes and positions."""

from typing import NamedTuple

import streamlit as st

from fvsviz.errors import InputError
from fvsviz.files import APP_LIMITS, ImportReport
from fvsviz.files.reading.limits import MB
from fvsviz.files.reading.reshaping import Loaded, filters_of, refiltered, unfiltered, with_vertices
from fvsviz.ui.choices import Memo
from fvsviz.ui.session import loaded, state
from fvsviz.ui.widgets import text


class _Added(NamedTuple):
    name: str
    key: str  # of the network that it gave
    before: Loaded


_ADDED: Memo[_Added | None] = Memo("vertex_file.added", None)
_TURN = Memo("vertex_file.turn", 0)  # a new key empties the uploader


def vertex_file_panel() -> None:
    network, report, added = state.network(), state.report() or ImportReport(""), _ADDED.get()
    if added and added.key == unfiltered(network).key:
        st.markdown(f"Names and attributes are from **{text.plain(added.name[:60])}**.")
        if st.button("Remove this file", icon=":material/undo:"):
            _ADDED.take()
            loaded.reshape(*refiltered(*added.before, filters_of(network)))
            st.rerun()
        return
    file = st.file_uploader(
        "A table with a row for each vertex",
        key=f"vertex_file.{_TURN.get()}.{unfiltered(network).shape_key}",
        max_upload_size=APP_LIMITS.file_bytes // MB,
    )
    st.caption(
        "One column holds the ids that the edges use. *Label* or *Name* gives the names, *x* and *y* or *longitude* "
        "and *latitude* the positions, and the others become attributes."
    )
    if file is None:
        return
    try:
        result = with_vertices(network, report, file.getvalue(), file.name, APP_LIMITS)
    except InputError as error:
        text.error(f"{loaded.for_the_app(str(error))} Nothing has changed.")
        return
    _ADDED.set(_Added(file.name, unfiltered(result[0]).key, (network, report)))
    _TURN.set(_TURN.get() + 1)
    loaded.reshape(*result)
    st.rerun()
