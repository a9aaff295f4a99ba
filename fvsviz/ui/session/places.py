"""Where each picture and player stands: its step and zoom. The browser reports them without a rerun."""

import json
from typing import Any

from fvsviz.ui.kept.keeper import keeper
from fvsviz.ui.session.visitor import Visitor, current

MOST_PLACES = 40  # views that are remembered, the latest moved first
PLACE_BYTES = 2048
MOST_BYTES = 2 * MOST_PLACES * PLACE_BYTES  # of one report


def recalled(key: str) -> dict[str, Any]:
    """Where this view stood when the work was left, if anywhere.

    A view takes this up once for each piece of work, so one that outlives its session stays where it is.
    """
    visitor = current()
    return {"work": visitor.work.name, "place": visitor.left_at.get(key)}


def hear(visitor: Visitor, message: object) -> None:
    """Take a report, unless it is about work that the visitor has since left."""
    if isinstance(message, dict) and message.get("work") == visitor.work.name:
        moved = checked(message.get("places"))
        visitor.places = checked({key: place for key, place in visitor.places.items() if key not in moved} | moved)
        keeper().notice(visitor.work)


def checked(places: object) -> dict[str, Any]:
    """Those that are small and can be sent to a browser. What they hold is the views' affair."""
    items = list(places.items())[-MOST_PLACES:] if isinstance(places, dict) else []
    return {key: place for key, place in items if isinstance(place, dict) and _is_small([key, place])}


def _is_small(value: object) -> bool:
    try:
        return len(json.dumps(value, ensure_ascii=False, allow_nan=False).encode()) <= PLACE_BYTES
    except (ValueError, RecursionError):
        return False
