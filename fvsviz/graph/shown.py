"""What a network, a factor graph and a result offer to a notebook.

They lie below the views, so each method loads its implementation by name when it is first used.
"""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd


class Shown:
    """The base of all three."""


class ShownResult(Shown):
    """The base of a result, which also has curves and a table."""

    def to_frame(self) -> "pd.DataFrame":
        """A row for each vertex, indexed by the vertices as you gave them.

        The columns are `degree`, `cost`, `protected`, `cluster`, `removed`, `removal_step`, `feedback_step` and
        `component`, then the network's own attributes. Numbers count from 1, and are missing where none applies.
        """
        return _load("frames:vertex_frame")(self)


def _load(function: str) -> Callable[..., Any]:
    return resolve_name(f"fvsviz.api.{function}")
