"""Widgets that show a value held elsewhere, since Streamlit forgets a widget's own as soon as its page is left."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from fvsviz.errors import InputError
from fvsviz.ui.session import address, state
from fvsviz.ui.session.visitor import current
from fvsviz.ui.widgets import text

T = TypeVar("T")
Number = TypeVar("Number", int, float)


def bind(name: str, value: object, store: Callable[[Any], object]) -> dict[str, Any]:
    """The key and callback of a widget that hands each change to `store`, which may refuse it.

    Give the widget `value` as its default. When the value changes behind its back it gets a new key, and so starts
    afresh: a value set through the session state would not reach a widget in a closed popover.
    """
    widgets = st.session_state.setdefault("fvsviz.widgets", {})
    generation, shown = widgets.get(name, (0, value))
    generation += shown != value
    widgets[name], key = (generation, value), f"{name}.{generation}"

    def changed() -> None:
        if widgets[name][0] != generation or widgets[name][1] == st.session_state[key]:
            return  # Streamlit also calls for a widget that was merely absent from one run
        widgets[name] = generation, st.session_state[key]
        current().notice = ""
        try:
            store(st.session_state[key])
        except InputError as error:
            st.toast(text.plain(error), icon=":material/error:", duration="long")
        address.write()

    return {"key": key, "on_change": changed}


def selectbox(label: str, name: str, options: Sequence[T], value: T, store: Callable[[T], object], **more: Any) -> None:
    st.selectbox(label, options, list(options).index(value), **bind(name, value, store), **more)


def _choice(name: str, value: object) -> dict[str, Any]:
    return bind(name, value, partial(state.view().__setitem__, name))


def _one_of(name: str, options: Sequence[T], default: T | None) -> T:
    value = state.view().get(name, default)
    matches = (option for wanted in (value, str(value), default) for option in options if option == wanted)
    return next(matches, options[0])


def select(label: str, name: str, options: Sequence[T], default: T | None = None, **more: Any) -> T:
    value = _one_of(name, list(options), default)
    selectbox(label, name, options, value, partial(state.view().__setitem__, name), **more)
    return value


def segments(label: str, name: str, options: Sequence[T], default: T | None = None, **more: Any) -> T:
    value = _one_of(name, list(options), default)
    st.segmented_control(label, options, default=value, required=True, **_choice(name, value), **more)
    return value


def multiselect(label: str, name: str, options: Sequence[T], default: Sequence[T], **more: Any) -> list[T]:
    known = {option: option for option in options}
    given = [item for item in state.chosen(name, list(default)) if isinstance(item, str | int | float)]
    value = list(dict.fromkeys(known[item] for item in given if item in known))[: more.get("max_selections")]
    st.multiselect(label, options, value, **_choice(name, value), **more)
    return value


def toggle(label: str, name: str, default: bool = False, **more: Any) -> bool:
    value = state.chosen(name, default)
    st.toggle(label, value, **_choice(name, value), **more)
    return value


def number(label: str, name: str, low: Number, high: Number, default: Number, **more: Any) -> Number:
    value = state.chosen(name, default, lambda value: low <= value <= high)
    st.number_input(label, low, high, value, **_choice(name, value), **more)
    return value


def slider(label: str, name: str, low: Number, high: Number, default: Number, **more: Any) -> Number:
    value = state.chosen(name, default, lambda value: low <= value <= high)
    st.slider(label, low, high, value, **_choice(name, value), **more)
    return value


def words(label: str, name: str, default: str = "", **more: Any) -> str:
    given = state.view().get(name)
    value = str(given) if type(given) is int else state.chosen(name, default)  # a link may leave out the quotes
    st.text_input(label, value, **_choice(name, value), **more)
    return value
