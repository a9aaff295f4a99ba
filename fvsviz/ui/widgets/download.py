"""A button that gives a file. Streamlit's own loses files that are made at the click, when any other page reruns."""

import hashlib
from collections.abc import Callable

import streamlit as st

from fvsviz.ui.session.visitor import Offer, current


def download_button(
    label: str,
    content: Callable[[], bytes | str],
    file_name: str,
    *,
    help: str | None = None,
    icon: str = ":material/download:",
    disabled: bool = False,
) -> None:
    """`content` is called at the click, in another thread, and may raise an InputError. `tab.js` does the fetching."""
    visitor = current()
    slot = f"{visitor.page} {label}"
    # Named after the choices, so that a click just before a change still gives what the page showed.
    choices = slot, file_name, visitor.network.key, visitor.options, visitor.view
    name = hashlib.sha256(ascii(choices).encode()).hexdigest()[:16]
    visitor.downloads.hold(slot, name, Offer(content, file_name))
    st.link_button(label, f"{visitor.address}/downloads/{name}", help=help, icon=icon, disabled=disabled)
