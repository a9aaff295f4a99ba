"""The two kinds of value that a page keeps for a visitor."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import streamlit as st

from fvsviz.ui.session.visitor import current

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Choice(Generic[T]):
    """Goes into the address and the saved analysis, unless it is at its default. Its type is that of `default`.

    The name is a parameter of the address, and so stays as it is from release to release.
    """

    name: str  # "page.thing"
    default: T
    valid: Callable[[Any], object] = lambda value: True
    between: tuple[T, T] | None = None  # of a number: the least and the most

    def get(self) -> T:
        return current().view.get(self.name, self.default)

    def set(self, value: object) -> None:
        """A value that this choice cannot have puts it back to its default."""
        current().view.pop(self.name, None)
        if (value := self.checked(value)) != self.default:
            current().view[self.name] = value

    def reset(self) -> None:
        self.set(self.default)

    def checked(self, value: Any) -> T:
        """`value` if this choice can have it, and otherwise the default. It may come from a link or a file."""
        kind = type(self.default)
        if type(value) is int and kind in (float, str) and abs(value) < 2**53:  # a link may leave out ".0" or quotes
            value = float(value) if kind is float else str(value)
        with suppress(TypeError, ValueError):  # as when a list is looked up in a dict
            inside = self.between is None or self.between[0] <= value <= self.between[1]
            if type(value) is kind and inside and self.valid(value):
                return value
        return self.default


@dataclass(frozen=True, eq=False)
class Memo(Generic[T]):
    """Stays in one browser tab: no link or file can set it. Given `key`, a widget keeps its own value there."""

    key: str
    default: T

    def get(self) -> T:
        return st.session_state.get(self.key, self.default)

    def set(self, value: T) -> None:
        st.session_state[self.key] = value

    def take(self) -> T:
        """The value, which is then forgotten."""
        return st.session_state.pop(self.key, self.default)
