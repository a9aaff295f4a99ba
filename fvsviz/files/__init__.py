"""Reading people's files, writing results back, and the saved analysis."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from fvsviz.files.reading.limits import APP_LIMITS
from fvsviz.files.reading.options import ReadOptions
from fvsviz.files.reading.report import ImportReport

if TYPE_CHECKING:
    from fvsviz.files.reading.lists import read_clusters, read_costs, read_labels
    from fvsviz.files.reading.loading import load, read

__all__ = [
    "APP_LIMITS",
    "ImportReport",
    "ReadOptions",
    "load",
    "read",
    "read_clusters",
    "read_costs",
    "read_labels",
]

# Imported on first use, so that a command's help does not wait for numpy.
_MODULES = {
    "load": "loading",
    "read": "loading",
    "read_clusters": "lists",
    "read_costs": "lists",
    "read_labels": "lists",
}


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        return getattr(import_module(f"{__name__}.reading.{_MODULES[name]}"), name)
    raise AttributeError(name)
