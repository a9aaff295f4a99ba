"""The one Streamlit component, which hosts a picture, a chart or a player.

A rerun sends only small properties. They point to the scripts and arrays, which the browser fetches once.
"""

import time
from collections.abc import Callable
from functools import cache
from itertools import count
from typing import Any

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from fvsviz.ui.session import places
from fvsviz.ui.widgets import served_files
from fvsviz.views import assets
from fvsviz.views.packing import PALETTES, Properties, with_addresses

_LOADER = """
export default async function (component) {
  const { fvsviz } = await import(new URL(component.data[0].script, location.href));
  fvsviz.mount(component);
}
"""


def mount(kind: str, key: str, properties: Properties, on_event: Callable[[Any], object] | None = None) -> Any:
    """Show `kind`, and return what it sent if that caused this rerun. `on_event` hears of it before the script."""

    def notify() -> None:
        event = st.session_state[key].get("event")
        if on_event and event is not None:
            on_event(event)

    fixed: Properties = {
        "kind": kind,
        "key": key,
        "script": assets.script(),
        "styles": assets.styles(),
        "palettes": PALETTES,
    }
    fixed["place"] = places.recalled(key)
    slots = count()
    data = with_addresses(fixed | properties, lambda part: served_files.serve(part, f"{key}.{next(slots)}"))
    # In a list, since Streamlit would import pandas to search a dict for data frames.
    return _component()(key=key, data=[data, _revision(key, data)], on_event_change=notify).get("event")


def _revision(key: str, data: Properties) -> int:
    """A number that rises when the data change, by which the browser tells which are the latest.

    It follows the clock, so that it also rises for a tab that outlives its session.
    """
    sent = st.session_state.setdefault("component.sent", {})
    before, revision = sent.get(key, (None, 0))
    if data != before:
        revision = max(revision + 1, time.time_ns() // 1_000_000)
        sent[key] = data, revision
    return revision


@cache
def _component() -> ComponentRenderer:
    return st.components.v2.component("fvsviz", js=_LOADER, isolate_styles=False)
