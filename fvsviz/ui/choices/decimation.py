"""The choices of the Decimation page. `panels.race` says how runs are named."""

from typing import Any

from fvsviz.ui.choices.choice import Choice
from fvsviz.ui.session.portable import MOST_SECONDS
from fvsviz.views.curves import YARDSTICKS
from fvsviz.views.playback import CHARTS, COLOURS
from fvsviz.views.playback import PANES as ALL_PANES


def is_what_if(value: object) -> bool:
    """Whether it is [the parent's name, the removals kept from it, the user's vertex]."""
    match value:
        case [str(), int(removals), int(vertex)]:
            return removals >= 0 and vertex >= 0
    return False


def _are_panes(value: list[Any]) -> bool:
    return len(value) in (1, 2) and all(pane in ALL_PANES for pane in value)


CURVES = Choice("decimation.curves", "four")
PANES = Choice("decimation.panes", ["network"], _are_panes)
COLOUR = Choice("decimation.colour", "state", COLOURS.__contains__)
CHART = Choice("decimation.chart", "curves", CHARTS.__contains__)
YARDSTICK = Choice("decimation.yardstick", "core", YARDSTICKS.__contains__)
RIVAL = Choice("decimation.rival", "")
SHOWN = Choice("decimation.shown", "")  # the what-if on the left, if there is one
WHAT_IFS = Choice[list[Any]]("decimation.what_ifs", [], lambda value: all(map(is_what_if, value)))
SECONDS = Choice("decimation.seconds", 10, between=(1, MOST_SECONDS))
# [a digest of the run's options, seconds]: another run is not refined unasked
REFINED = Choice[list[Any]]("decimation.refined", [])
POINT = Choice("decimation.point", 0)  # the cap whose best known answer is in the player
PROVED = Choice[list[Any]]("decimation.proved", [])  # the same, for a proof
