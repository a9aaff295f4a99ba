"""The public functions, and what turns a caller's values into the engine's."""

from fvsviz.api.running import resolve

__all__ = ["resolve"]
