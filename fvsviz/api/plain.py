"""Telling what kind of value a caller gave, and warning the caller."""

import inspect
import sys
import warnings
from collections.abc import Iterable
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from fvsviz.graph.network import Value


def is_pandas(thing: object, kind: str) -> bool:
    return "pandas" in sys.modules and isinstance(thing, getattr(sys.modules["pandas"], kind))


def is_collection(thing: object) -> bool:
    """Whether it holds several things. A string is one."""
    return np.iterable(thing) and not isinstance(thing, str | bytes)


def is_missing(value: object) -> bool:
    if "pandas" in sys.modules and (value is sys.modules["pandas"].NA or value is sys.modules["pandas"].NaT):
        return True
    return value is None or (isinstance(value, float | np.floating) and bool(np.isnan(value)))


def is_truth(value: object) -> bool:
    return isinstance(value, bool | np.bool_)


def plain_values(values: Any) -> Iterable[Value]:
    """Values as a network keeps them: Python's numbers, text for all else, and None for the missing."""
    return map(_plain, values.tolist() if hasattr(values, "tolist") else values)


def _plain(value: object) -> Value:
    value = value.item() if isinstance(value, np.number | np.bool_) else value
    if is_missing(value):
        return None
    if isinstance(value, int | float):
        return value
    return float(value) if isinstance(value, Real | Decimal) else str(value)


def warn(message: str) -> None:
    """A warning that points at the caller's own line."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("fvsviz."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
