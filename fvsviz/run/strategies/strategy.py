"""What covers and algorithms have in common."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any


@dataclass(frozen=True, kw_only=True)
class Strategy:
    name: str
    title: str
    summary: str
    function: str  # "module:function", below the package

    def load(self) -> Callable[..., Any]:
        return resolve_name(f"fvsviz.{self.function}")
