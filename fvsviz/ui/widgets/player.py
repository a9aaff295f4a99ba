"""The player: runs stepped through in the browser, beside their curves."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import FloatArray
from fvsviz.ui.session import placing
from fvsviz.ui.widgets.component import mount
from fvsviz.views.drawing import Pane
from fvsviz.views.playback import Entry, View, player_properties

if TYPE_CHECKING:
    from fvsviz.dismantling.result import Dismantling
    from fvsviz.graph.long_loops import Loop


def player(
    runs: "Sequence[Dismantling]",
    positions: FloatArray | None,
    *,
    key: str,
    sides: Sequence[int] = (0,),
    panes: Sequence[Pane] = ("network",),
    loop: "Loop | None" = None,
    phase: str = "decimation",
    index: int = 0,
    colour: str = "state",
    height: int = 560,
    compact: bool = False,
) -> None:
    """Play finished runs; two `sides` race. `compact` shows only the pictures, the narration and the buttons."""
    entries = {str(i): Entry.of(run) for i, run in enumerate(runs)}
    view = View(tuple(map(str, sides)), tuple(panes), colour, phase=phase, index=index, loop=loop)
    positions, placed = (positions, {}) if compact else placing.shown(runs[0].network, positions)
    properties = player_properties(runs[0].network, positions, entries, view)
    mount("player", key, {**properties, **placed, "height": height, "compact": compact}, placing.hear)


def live_player(
    network: Network,
    positions: FloatArray | None,
    entries: Mapping[str, Entry],
    view: View,
    on_event: Callable[[Any], object],
) -> bool:
    """A page's main player, of runs at any stage. Returns whether it sent an event, which `on_event` has then had.

    Events are the user's choices, what-ifs and undos, never steps. They come from the browser, so check them.
    """

    def hear(event: Any) -> None:
        if not placing.hear(event):
            on_event(event)

    positions, placed = placing.shown(network, positions)
    properties = {**player_properties(network, positions, entries, view), "height": 575, "main": True, "live": True}
    return mount("player", "decimation.player", properties | placed, hear) is not None
