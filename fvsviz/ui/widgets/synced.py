"""Widgets that show a value held elsewhere, since Streamlit forgets a widget's own as soon as its page is left."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import streamlit as st

from fvsviz.errors import InputError
from fvsviz.ui.choices import Choice
from fvsviz.ui.session import address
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


def _showing(choice: Choice[Any], value: object) -> dict[str, Any]:
    return bind(choice.name, value, choice.set)


def _one_of(choice: Choice[T], options: Sequence[T], otherwise: T | None) -> T:
    matches = (option for wanted in (choice.get(), otherwise, choice.default) for option in options if option == wanted)
    return next(matches, options[0])


def select(label: str, choice: Choice[T], options: Sequence[T], otherwise: T | None = None, **more: Any) -> T:
    """A choice that is not among the options gives way to `otherwise`, to its default, or to the first."""
    value = _one_of(choice, options, otherwise)
    selectbox(label, choice.name, options, value, choice.set, **more)
    return value


def segments(label: str, choice: Choice[T], options: Sequence[T], otherwise: T | None = None, **more: Any) -> T:
    value = _one_of(choice, options, otherwise)
    st.segmented_control(label, options, default=value, required=True, **_showing(choice, value), **more)
    return value


def multiselect(label: str, choice: Choice[list[str]], options: Sequence[str], **more: Any) -> list[str]:
    known = set(options)
    given = dict.fromkeys(item for item in choice.get() if isinstance(item, str) and item in known)
    value = list(given)[: more.get("max_selections")]
    st.multiselect(label, options, value, **_showing(choice, value), **more)
    return value


def toggle(label: str, choice: Choice[bool], **more: Any) -> bool:
    st.toggle(label, choice.get(), **_showing(choice, choice.get()), **more)
    return choice.get()


def number(label: str, choice: Choice[Number], **more: Any) -> Number:
    low, high = choice.between or (None, None)
    st.number_input(label, low, high, choice.get(), **_showing(choice, choice.get()), **more)
    return choice.get()


def slider(label: str, choice: Choice[Number], between: tuple[Number, Number] | None = None, **more: Any) -> Number:
    """`between` narrows the declared range to what is on the page."""
    low, high = between or choice.between or (choice.default, choice.default)
    value = choice.get() if low <= choice.get() <= high else choice.default
    st.slider(label, low, high, value, **_showing(choice, value), **more)
    return value


def words(label: str, choice: Choice[str], **more: Any) -> str:
    st.text_input(label, choice.get(), **_showing(choice, choice.get()), **more)
    return choice.get()
