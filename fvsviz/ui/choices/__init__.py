"""Every choice of every page, declared once. Only these are taken from a link or a saved analysis."""

from collections.abc import Mapping
from typing import Any

from fvsviz.ui.choices import compare, cover, decimation, learn, network, theory
from fvsviz.ui.choices.choice import Choice, Memo

__all__ = ["Choice", "Memo", "compare", "cover", "decimation", "learn", "network", "theory"]


def _declared(*pages: object) -> dict[str, Choice[Any]]:
    return {choice.name: choice for page in pages for choice in vars(page).values() if isinstance(choice, Choice)}


ABOUT_THE_NETWORK = _declared(cover, decimation, compare)  # dropped when another network is loaded
DECLARED = ABOUT_THE_NETWORK | _declared(network, learn, theory)


def usable(values: Mapping[str, Any]) -> dict[str, Any]:
    """Those of `values` that a declared choice can have, apart from defaults."""
    checked = {name: DECLARED[name].checked(value) for name, value in values.items() if name in DECLARED}
    return {name: value for name, value in checked.items() if value != DECLARED[name].default}
