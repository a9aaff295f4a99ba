"""The ways to get a network: a sample, a file, pasted text, a drawing, a generator or the paper's catalogue."""

import streamlit as st

from fvsviz.datasets.generators import GENERATORS
from fvsviz.datasets.samples import SAMPLES
from fvsviz.errors import InputError
from fvsviz.ui import choices
from fvsviz.ui.session import loaded, state
from fvsviz.ui.widgets import synced, text


def source_panel() -> str:
    """Returns the way that is chosen."""
    name = synced.segments(
        "Where the network comes from",
        choices.network.SOURCE,
        ["sample", "upload", "paste", "draw", "generate", "catalogue"],
        loaded.usual_way(),
        format_func=str.title,
        label_visibility="collapsed",
        width="stretch",
    )
    if name == "sample":
        _samples()
    elif name == "generate":
        _generators()
    elif name == "draw":
        from fvsviz.ui.panels.drawing import drawing_panel

        drawing_panel()
    elif name == "catalogue":
        from fvsviz.ui.panels.catalogue import catalogue_panel

        catalogue_panel()
    else:
        from fvsviz.ui.panels.importing import paste_panel, upload_panel

        upload_panel() if name == "upload" else paste_panel()
    return name


def _samples() -> None:
    name = state.source().get("sample")
    st.radio(
        "Sample",
        list(SAMPLES),
        index=list(SAMPLES).index(name) if name else None,
        format_func=lambda name: text.plain(SAMPLES[name].title),
        label_visibility="collapsed",
        **synced.bind("source.sample", name, state.open_sample),
    )
    if name:
        st.markdown(text.plain(SAMPLES[name].teaches))
        st.caption(text.plain(SAMPLES[name].credit))


def _generators() -> None:
    source = state.source()
    name = synced.select(
        "Generator",
        choices.network.GENERATOR,
        list(GENERATORS),
        source.get("generator"),
        format_func=lambda name: GENERATORS[name].title,
    )
    generator = GENERATORS[name]
    st.caption(text.plain(generator.summary))
    used = source if source.get("generator") == name else {}
    shown = generator.resolve({key.removeprefix("generator."): used[key] for key in used if key != "generator"})
    with st.form(f"generator.{name}", border=False):
        columns = st.columns(2)
        values = {}
        for i, parameter in enumerate(generator.parameters):
            kind = int if parameter.whole else float
            values[parameter.name] = columns[i % 2].number_input(
                parameter.title,
                kind(parameter.low),
                kind(parameter.high),
                kind(shown[parameter.name]),
                kind(parameter.step),
                help=parameter.help or None,
            )
        asked = st.form_submit_button("Generate network", type="primary")
    if asked:
        try:
            with st.spinner("Generating the network"):
                state.open_generated(name, values)
        except InputError as error:
            text.error(error)
        else:
            st.rerun()
