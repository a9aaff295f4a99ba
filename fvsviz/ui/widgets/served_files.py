"""Scripts and arrays, served as Streamlit serves images: at an address made from their content.

Streamlit lets go of a visitor's files as each rerun begins, fetched or not. So each part is held a second time, under
a name that no rerun clears.
"""

import threading
import time

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from fvsviz.views.packing import Part

GRACE = 30.0  # seconds for which the browser may ask for a part, whatever the page does meanwhile
_held: dict[str, float] = {}  # when each path was last served
_lock = threading.Lock()


def serve(part: Part, slot: str) -> str:
    """The part's address. It lasts for the grace, and beyond that until the page reruns or `slot` is used again."""
    context = get_script_run_ctx()
    if context is None or not runtime.exists():
        return ""
    files = runtime.get_instance().media_file_mgr
    path = files.add(part.data, part.mime, f"fvsviz.{slot}")
    with _lock:
        now = time.monotonic()
        if path not in _held:
            visitor, context.session_id = context.session_id, path  # Streamlit takes a file's holder from here
            try:
                files.add(part.data, part.mime, "fvsviz")
            finally:
                context.session_id = visitor
        _held[path] = now
        for old in [old for old, then in _held.items() if now - then > GRACE]:
            del _held[old]
            files.clear_session_refs(old)
    base = st.get_option("server.baseUrlPath").strip("/")
    return f"/{base}{path}" if base else path
